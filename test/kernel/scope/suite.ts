import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { coreMethods, type CoreMethodName } from '../../../contract/methods.ts';
import { permission } from '../../../contract/permissions.ts';
import { openTestApp, type Snapshot, type TestApp } from '../../support/app.ts';
import { onPostgres } from '../../support/postgres.ts';
import { everyone, type Case, type Cases, type Role } from './case.ts';
import { buildWorld, parties, secretOf, trade, visibleTo, type Party, type World } from './world.ts';

export type Call = (method: CoreMethodName, input: unknown) => Promise<unknown>;
/** How a reseller, or the operator as null, reaches the app. */
export type Connect = (app: TestApp, resellerId: number | null) => Call | Promise<Call>;

const files = import.meta.glob<Cases>('./cases/*.ts', { eager: true, import: 'default' });
export const cases: Cases = Object.assign({}, ...Object.values(files));
export const methodNames = Object.keys(coreMethods) as CoreMethodName[];

let ownedTables: string[] | undefined;

/** Every row that belongs to a party, by table. The book's own rows count as the operator's. */
async function rowsOf(app: TestApp, world: World, hidden: readonly Party[]) {
  const ids = hidden.flatMap((party) => (party === 'operator' ? [] : world.id[party]));
  const rows: Record<string, unknown> = {
    resellers: await app.query(`SELECT * FROM resellers WHERE id IN (${ids.join()}) ORDER BY 1`),
  };
  for (const name of (ownedTables ??= await app.tables('reseller_id'))) {
    // One side of a sale is the book's own income account.
    const orOperators = name === 'postings' ? '' : 'OR reseller_id IS NULL';
    rows[name] = await app.query(
      `SELECT * FROM ${name} WHERE reseller_id IN (${ids.join()}) ${orOperators} ORDER BY 1, 2`,
    );
  }
  return rows;
}

/** What the caller got to see: the result or the file that it stands for, or the code of the refusal. */
async function outcomeOf(app: TestApp, answer: Promise<unknown>, { refusedIn }: Case<CoreMethodName>) {
  try {
    const result = (await answer) as { token?: string };
    const download = result.token && app.core.takeDownload(result.token);
    const seen = download ? await text(Readable.from(download.body)) : JSON.stringify(result);
    return { seen, refused: refusedIn?.(result as never) };
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    if (!code) throw error;
    return { seen: message, refused: code };
  }
}

let built: { world: World; from: Snapshot } | undefined;

async function setUp(each: Case<CoreMethodName>) {
  const app = await openTestApp({ from: built?.from, messaging: undefined });
  const world = built?.world ?? (await buildWorld(app));
  if (!onPostgres) built ??= { world, from: await app.snapshot() };
  return { app, world, input: (await each.input?.(world, app)) ?? {} };
}
type Scene = Awaited<ReturnType<typeof setUp>>;

const listen = (app: TestApp, resellerId: number) => {
  const heard = { count: 0 };
  return Object.assign(heard, { stop: app.core.subscribe({ resellerId }, () => heard.count++) });
};

async function checkReseller(
  scene: Scene,
  name: CoreMethodName,
  each: Case<CoreMethodName>,
  role: Role,
  call: Call,
  thorough: boolean,
) {
  const { app, world, input } = scene;
  const visible = [...visibleTo[role], ...visibleTo[each.holdsSecretOf ?? role]];
  const hidden = parties.filter((party) => !visible.includes(party));
  const before = { rows: await rowsOf(app, world, hidden), books: await app.query('SELECT * FROM book') };
  const outsider = listen(app, world.id.outsider);
  const outcome = await outcomeOf(app, call(name, input), each);

  expect(outcome.refused ?? 'answered', `${role}: ${outcome.seen}`).toMatch(
    each.allowed.includes(role) ? /^answered$/ : /^(not_found|forbidden)$/,
  );
  expect(
    hidden.filter((party) => outcome.seen.includes(secretOf(party))),
    `${role} saw`,
  ).toEqual([]);
  expect(await rowsOf(app, world, hidden), `${role} changed`).toEqual(before.rows);
  if (outcome.refused) expect(await app.query('SELECT * FROM book')).toEqual(before.books);
  expect(outsider.count, `the outsider heard of ${role}'s call`).toBe(0);
  outsider.stop();
  if (!thorough || outcome.refused || coreMethods[name].kind === 'command') return;

  // Whatever happens out of sight, the same question gets the same answer, and nothing is heard.
  const caller = listen(app, world.id[role as keyof World['id']]);
  for (const party of hidden) await trade(app, world, party);
  expect(await outcomeOf(app, call(name, input), each), `${role} after others traded`).toEqual(outcome);
  expect(caller.count, `${role} heard of others`).toBe(0);
  caller.stop();
}

/** The permission is taken from the top of the tree, so that it is also shown to be inherited. */
async function checkWithoutPermission(
  scene: Scene,
  name: CoreMethodName,
  each: Case<CoreMethodName>,
  connect: Connect,
) {
  const { app, world, input } = scene;
  const role = each.allowed.findLast((one) => one !== 'operator');
  const { access } = coreMethods[name];
  if (!role || !permission.safeParse(access).success) return;
  const others = JSON.stringify(
    permission.options.filter((one) => one !== access && !one.endsWith('view_all')),
  );
  await app.query(`UPDATE permission_groups SET permissions = '${others}' WHERE id = 1`);
  await app.call('resellers.update', { id: world.id.parent, groupId: 1 });
  const call = await connect(app, world.id[role]);
  expect(await outcomeOf(app, call(name, input), each)).toEqual({
    refused: 'forbidden',
    seen: expect.stringContaining(access),
  });
  await app.call('resellers.update', { id: world.id.parent, groupId: null });
}

/** `thorough` tries every allowed caller and lets others trade. Neither depends on how a call arrives. */
export function describeScope(title: string, connect: Connect, thorough: boolean) {
  const table = methodNames.flatMap((name) =>
    ([cases[name] ?? []].flat() as Case<CoreMethodName>[]).map((each, index) => ({
      name,
      each,
      number: index + 1,
    })),
  );
  describe(title, () => {
    test.each(table)('$name, case $number', async ({ name, each }) => {
      let scene = await setUp(each);
      await checkWithoutPermission(scene, name, each, connect);
      // Refusals change nothing, so they go first and share the books. Each change gets its own.
      const allowed = thorough ? each.allowed : each.allowed.slice(-1);
      for (const role of [...everyone.filter((one) => !each.allowed.includes(one)), ...allowed]) {
        const isFirstAllowed = role === allowed[0];
        if (each.allowed.includes(role) && !isFirstAllowed && coreMethods[name].kind !== 'query')
          scene = await setUp(each);
        const call = await connect(scene.app, role === 'operator' ? null : scene.world.id[role]);
        if (role !== 'operator') await checkReseller(scene, name, each, role, call, thorough);
        else
          expect(await outcomeOf(scene.app, call(name, scene.input), each)).toMatchObject({
            refused: each.allowed.includes(role)
              ? each.needsRealBooks && 'conflict'
              : expect.stringMatching(/^(forbidden|invalid_input|not_found)$/),
          });
      }
    });
  });
}
