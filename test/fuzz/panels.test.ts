import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { GB } from '../../contract/bytes.ts';
import { HOUR } from '../../contract/dates.ts';
import { resetPeriod } from '../../contract/panel-kinds.ts';
import { listAll, openStandIn, wantedUser } from '../panels/support.ts';
import { openTestApp } from '../support/app.ts';
import { fuzz, patience } from './fuzz.ts';
import { damages, intercept, mangler, pagedPanels, panels } from './replies.ts';

const count = z.int().min(0);
const saneUser = z
  .object({
    username: z.string(),
    usedBytes: count,
    lifetimeBytes: count.nullable(),
    limitBytes: count.positive().nullable(),
    expiresAt: count.max(Date.UTC(9999, 11, 31)).nullable(),
    firstUseMs: count.positive().nullable(),
    resetEvery: resetPeriod.nullable(),
  })
  .refine((user) => user.expiresAt === null || user.firstUseMs === null);

/** The other failures say that the panel surely did nothing, or surely lacks the user. */
function unsure(error: unknown): undefined {
  const failure = expect.stringMatching(/^(unreachable|faulted|unauthorized)$/);
  expect(error, String(error)).toMatchObject({ name: 'PanelError', failure });
}

const line = { password: 'sample', speed: null, staticIp: null };
const wanted = (username: string, limitBytes = 5 * GB) => wantedUser(username, { line, limitBytes });

describe.for(panels)('$name', ({ kind, start }) => {
  test('any counter is read to the byte', patience, async () => {
    const { server, panel } = await openStandIn(kind, start);
    await fuzz(
      2,
      fc.asyncProperty(fc.noBias(fc.integer({ min: 0, max: 2 ** 49 })), async (usedBytes) => {
        await panel.create(wanted('sample'));
        server.use('sample', usedBytes);
        expect([await panel.get('sample'), ...(await listAll(panel))]).toMatchObject([
          { usedBytes },
          { usedBytes },
        ]);
        await panel.remove('sample');
      }),
    );
  });

  test('a mangled reply gives a sane reading, or a failure that claims nothing', patience, async () => {
    const { server, clock, panel: sound } = await openStandIn(kind, start);
    await sound.create(wanted('sample'));
    server.use('sample', GB);
    const withDamage = mangler(server);
    let limit = 5 * GB;
    const calls = {
      check: (panel) => panel.check().then(() => []),
      services: (panel) => panel.services().then(() => []),
      list: listAll,
      get: async (panel) => [await panel.get('sample')],
      update: async (panel) => [await panel.update(wanted('sample', ++limit))],
      create: async (panel) => [await panel.create(wanted('another'))],
    };
    // Unharmed, each call works: a panel that always failed would keep the rule below.
    for (const [name, call] of Object.entries(calls)) {
      const users = await call(sound);
      if (['list', 'get'].includes(name))
        expect(users).toMatchObject([{ username: 'sample', usedBytes: GB }]);
    }
    await sound.remove('another');
    const names = fc.noBias(fc.constantFrom('list', 'get', ...Object.keys(calls)));
    await fuzz(
      12,
      fc.asyncProperty(names, damages, fc.nat(4), async (name, damage, loginOdds) => {
        const logsIn = loginOdds === 0;
        const panel = kind.connect(server.connection, { clock });
        if (!logsIn) await panel.check();
        const story = await withDamage(`${name} ${logsIn}`, damage, async () => {
          for (const user of (await calls[name](panel).catch(unsure)) ?? []) saneUser.parse(user);
        }).finally(() => panel.close());
        if (name === 'create') await sound.remove('another');
        fc.pre(story !== null);
      }),
    );
  });

  test('a mangled reply frees no hold, loses no config and books no false traffic', patience, async () => {
    const app = await openTestApp();
    const server = await start({ clock: app.clock });
    onTestFinished(() => server.stop());
    await app.call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
    const { id: panelId } = await app.call('panels.add', {
      kind: kind.kind,
      name: 'Sample',
      ...server.connection,
    });
    const resellerId = await app.reseller({ balance: 10 ** 9, panelId });
    const planId = await app.plan({ price: 1000 });
    const withDamage = mangler(server);
    // Long enough for a job's wait and for a rejected login's rest.
    const syncLater = () => (app.clock.advance(HOUR), app.sync());

    await fuzz(
      2,
      fc.asyncProperty(damages, damages, async (atSale, atReading) => {
        const { balance } = await app.wallet(resellerId);
        let id = 0;
        const sale = await withDamage('sale', atSale, async () => {
          ({ id } = await app.call('configs.create', { resellerId, planId, panelId }));
          await app.sync();
        });
        await syncLater();
        const { username, ...sold } = await app.config(id);
        expect(sold, `${sale}`).toMatchObject({ status: 'active', usedBytes: 0 });
        expect((await app.wallet(resellerId)).balance, `${sale}`).toBe(balance - 1000);

        server.use(username, GB);
        await syncLater();
        server.use(username, GB);
        const reading = await withDamage('reading', atReading, syncLater);
        expect([GB, 2 * GB], `${reading}`).toContain((await app.config(id)).usedBytes);
        await syncLater();
        expect(await app.config(id), `${reading}`).toMatchObject({ status: 'active', usedBytes: 2 * GB });
        const missing = await app.query(`SELECT id FROM audit WHERE sentence LIKE '% is missing from %'`);
        expect(missing, `${sale}. ${reading}`).toEqual([]);

        await app.call('configs.delete', { id });
        await syncLater();
        fc.pre(sale !== null);
      }),
    );
  });
});

test.for(pagedPanels)(
  'a listing of $name ends, whatever its pages claim',
  patience,
  async ({ kind, start }) => {
    const { server, panel } = await openStandIn(kind, start);
    await panel.create(wanted('sample'));
    let first: unknown;
    const stopWatching = intercept(server, (answer) => ((first = answer.body), answer));
    expect(await listAll(panel).finally(stopWatching)).toMatchObject([{ username: 'sample' }]);
    const lies = fc.oneof(
      fc.record({
        repeats: fc.constant(false),
        total: fc.integer({ min: -5, max: 2_000_000 }),
        growth: fc.constant(1),
      }),
      fc.record({ repeats: fc.constant(true), total: fc.nat(2000), growth: fc.constantFrom(1, 2) }),
    );
    await fuzz(
      5,
      fc.asyncProperty(fc.noBias(lies), async ({ repeats, total, growth }) => {
        let pages = 0;
        const stop = intercept(server, (answer) => {
          const body = { ...((repeats ? first : answer.body) as object), total: total * growth ** pages++ };
          return { ...answer, body };
        });
        const users = await listAll(panel).catch(unsure).finally(stop);
        if (users) expect([...new Set(users.map(({ username }) => username))]).toEqual(['sample']);
        expect(pages).toBeLessThan(40);
      }),
    );
  },
);
