// Some panels move a user's past traffic to its new admin's count. None of it may be billed again.
import { describe, expect, onTestFinished, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { HOUR } from '../../../contract/dates.ts';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { startMarzneshin } from '../../stand-ins/marzneshin.ts';
import { startPasarGuard } from '../../stand-ins/pasarguard.ts';
import { openTestApp } from '../../support/app.ts';

describe.each([
  ['marzban', (clock) => startMarzban({ clock, admin: 'sudo' })],
  ['marzneshin', (clock) => startMarzneshin({ clock })],
  ['pasarguard', (clock) => startPasarGuard({ clock })],
])('%s', (kind, start) => {
  /** Two metered admins. The first has `ann`, who used 6 GB, was reset, and used 4 more. */
  async function twoAdmins() {
    const app = await openTestApp();
    const server = await start(app.clock);
    onTestFinished(() => server.stop());
    const { id: panelId } = await app.call('panels.add', {
      kind,
      name: 'Sample panel',
      ...server.connection,
    });
    server.addUser('ann', { admin: 'harbor', limitBytes: 100 * GB, days: 30 });
    server.use('ann', 6 * GB);
    server.resetUsage('ann');
    server.use('ann', 4 * GB);
    server.addAdmin('pier');
    const ids = [];
    for (const admin of ['harbor', 'pier']) {
      ids.push(await app.reseller({ kind: 'metered', pricePerGb: 1, balance: 1000 }));
      await app.call('panels.link', { panelId, resellerId: ids.at(-1), admin });
    }
    function useUnseen(admin, gigabytes) {
      server.addUser('brief', { admin, limitBytes: 100 * GB, days: 30 });
      server.use('brief', gigabytes * GB);
      server.delete('brief');
    }
    async function gigabytesBilled() {
      for (let pass = 0; pass < 2; pass++) {
        app.clock.advance(HOUR);
        await app.sync();
      }
      await app.call('billing.run');
      return Promise.all(ids.map(async (id) => 1000 - (await app.wallet(id)).balance));
    }
    return { server, useUnseen, gigabytesBilled };
  }

  test('each admin pays for its own unseen users in the interval of a hand-over', async () => {
    const { server, useUnseen, gigabytesBilled } = await twoAdmins();
    useUnseen('harbor', 2);
    useUnseen('pier', 8);
    server.handOver('ann', 'pier');
    expect(await gigabytesBilled()).toEqual([2, 8]);
  });

  test('a user that is handed over and deleted before a sync costs its new admin nothing by itself', async () => {
    const { server, gigabytesBilled } = await twoAdmins();
    server.handOver('ann', 'pier');
    server.delete('ann');
    expect(await gigabytesBilled()).toEqual([0, 0]);
  });
});
