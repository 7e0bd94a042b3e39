import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { coreMethods, type CoreMethodName, type Input, type Output } from '../../contract/methods.ts';
import { bookSetup } from '../../contract/methods/books.ts';
import { startBooks } from '../../main/app/books/start.ts';
import { openCore, type CoreOptions } from '../../main/app/core.ts';
import type { Identity } from '../../main/kernel/access/caller.ts';
import type { PanelKind } from '../../main/panels/adapter.ts';
import { panelKinds } from '../../main/panels/kinds.ts';
import { memoryAbilities, MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { memoryStore } from '../../main/platform/store/open.ts';
import { sql, Sql } from '../../main/platform/store/sql.ts';
import { SqliteStore } from '../../main/platform/store/sqlite-store.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { TestClock } from './clock.ts';
import { borrowSchema, onPostgres, returnSchema } from './postgres.ts';

export const secretKey = { bytes: Buffer.alloc(32, 7), source: 'environment' } as const;

export interface TestAppOptions extends Partial<Omit<CoreOptions, 'setup' | 'clock'>> {
  setup?: Partial<Input<'app.createBooks'>>;
  clock?: TestClock;
  /** For a test that damages the books on purpose. */
  verifyAtEnd?: boolean;
  /** Goes on from another app's books and memory panels, which is quicker than building them again. */
  from?: Snapshot;
}

export interface Snapshot {
  books: Buffer;
  time: number;
  added: number;
  panels: [url: string, users: MemoryPanel['users']][];
}

let blank: Promise<Buffer> | undefined;

/** Every table, and no row. */
async function blankFile(folder: string) {
  const store = await memoryStore(async () => {}, 'sql.js');
  await store.copyTo(join(folder, 'books.sqlite'));
  await store.close();
  return readFileSync(join(folder, 'books.sqlite'));
}

/**
 * The real core on a real file, under a clock that the test moves. Timers are off: `sync` reaches the panels.
 * Every result is checked against the contract, and the books are verified when the test ends.
 */
export async function openTestApp({ setup, verifyAtEnd = true, from, ...given }: TestAppOptions = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tallywire-'));
  const clock = given.clock ?? new TestClock();
  const memoryPanels = new Map<string, MemoryPanel>();
  const memoryKind: PanelKind = {
    kind: 'memory',
    label: 'Memory',
    abilities: memoryAbilities,
    credentials: ['login'],
    connect: ({ url }) => memoryPanels.get(url)!,
  };
  const logged: unknown[] = [];
  const database = onPostgres && !given.engine && !given.database ? borrowSchema() : undefined;
  const options: CoreOptions = {
    file: join(folder, 'books.sqlite'),
    secretKey,
    engine: process.env.TALLYWIRE_ENGINE as CoreOptions['engine'],
    panelKinds: [...panelKinds, memoryKind],
    log: { info() {}, warn() {}, error: (details) => logged.push(details) },
    ...given,
    database: given.database ?? database,
    clock,
  };
  const books = { name: 'Sample Net', unit: 'USD', decimals: 2, zone: 'UTC', ...setup };
  // Migrating a new file takes longer than most tests do.
  const startsFromBlank = !from && !options.database && !('file' in given);
  if (startsFromBlank) writeFileSync(join(folder, 'books.sqlite'), await (blank ??= blankFile(folder)));
  if (from) {
    writeFileSync(join(folder, 'books.sqlite'), from.books);
    clock.time = from.time;
    for (const [url, users] of structuredClone(from.panels)) {
      memoryPanels.set(url, Object.assign(new MemoryPanel({ clock }), { users }));
    }
  }
  let core = await openCore({ ...options, setup: from || startsFromBlank ? undefined : books });
  // Only a power cut could tell that a test did not wait for the disk.
  if (core.store instanceof SqliteStore) await core.store.engine.execute(sql`PRAGMA synchronous = OFF`);
  if (startsFromBlank) await core.store.write((db) => startBooks(db, core.services, bookSetup.parse(books)));

  const callAs =
    (identity: Identity) =>
    async <Name extends CoreMethodName>(method: Name, input = {} as Input<Name>) => {
      const result = await core.call(identity, method, input);
      expect(coreMethods[method].output.parse(result)).toEqual(result);
      return result as Output<Name>;
    };
  const call = callAs({ resellerId: null });

  onTestFinished(async () => {
    const { problems } = await call('books.verify');
    await core.close();
    if (database && verifyAtEnd) await returnSchema(database);
    rmSync(folder, { recursive: true, force: true });
    if (verifyAtEnd) expect({ problems, logged }).toEqual({ problems: [], logged: [] });
  });

  let added = from?.added ?? 0;
  return {
    get core() {
      return core;
    },
    folder,
    database,
    clock,
    call,
    /** Calls as that reseller itself. */
    as: (resellerId: number) => callAs({ resellerId }),
    /** Calls as the operator acting as that reseller. */
    actingAs: (actAs: number) => callAs({ resellerId: null, actAs }),
    sync: () => call('sync.run'),
    async restart(changes: Partial<CoreOptions> = {}) {
      await core.close();
      core = await openCore(Object.assign(options, changes));
    },
    async snapshot(): Promise<Snapshot> {
      const file = join(folder, 'snapshot.sqlite');
      if (core.store instanceof SqliteStore) await core.store.copyTo(file);
      const panels: Snapshot['panels'] = [...memoryPanels].map(([url, { users }]) => [
        url,
        structuredClone(users),
      ]);
      return { books: readFileSync(file), time: clock.time, added, panels };
    },
    /** Reads or changes the database behind the app's back. */
    query: (text: string) => core.store.write((db) => db.all<Record<string, unknown>>(sql`${new Sql(text)}`)),

    /** The names of the tables, or of those with a given column. */
    async tables(column?: string) {
      const columns =
        core.store.engineName === 'postgres'
          ? sql`SELECT table_name AS name, column_name AS field FROM information_schema.columns WHERE table_schema = current_schema`
          : sql`SELECT t.name, c.name AS field FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'`;
      const rows = await core.store.read((db) => db.all<{ name: string; field: string }>(columns));
      return [...new Set(rows.filter(({ field }) => field === (column ?? field)).map(({ name }) => name))];
    },

    /** Adds a reseller, tops it up, assigns it a panel, and gives its id. */
    async reseller(input: Partial<Input<'resellers.create'>> & { balance?: number; panelId?: number } = {}) {
      const { balance, panelId, ...fields } = input;
      const funding = balance ? { amount: balance } : undefined;
      const { id } = await call('resellers.create', { username: `shop${++added}`, funding, ...fields });
      if (panelId) await call('panels.assign', { panelId, resellerId: id });
      return id;
    },
    /** Adds a plan of 30 days and 40 GB that resellers buy at `price`, and gives its id. */
    async plan(input: Partial<Input<'plans.create'>> = {}) {
      const price = input.price ?? 1000;
      const usual = { name: `Plan ${++added}`, days: 30, trafficBytes: 40 * GB, resellerVisible: true };
      return (await call('plans.create', { ...usual, price, resellerPrice: price, ...input })).id;
    },
    /** Adds a panel without a server. */
    async memoryPanel({ lifetimeCounter = true, enforcesLimits = true } = {}) {
      const url = `memory-${++added}`;
      const panel = new MemoryPanel({ clock, lifetimeCounter });
      memoryPanels.set(url, panel);
      const connection = { url, username: 'admin', password: 'sample' };
      const { id } = await call('panels.add', { kind: 'memory', name: url, ...connection, enforcesLimits });
      return { panelId: id, panel };
    },
    /** Memory panels are added in the order of their ids. */
    panelOf: (panelId: number) => [...memoryPanels.values()][panelId - 1]!,
    /** Adds a stand-in Marzban, over HTTP and with faults to inject. */
    async marzban({ enforcesLimits = true } = {}) {
      const server = await startMarzban({ clock });
      onTestFinished(() => server.stop());
      const input = { kind: 'marzban', name: `Marzban ${++added}`, ...server.connection, enforcesLimits };
      return { panelId: (await call('panels.add', input)).id, server };
    },
    wallet: (id: number) => call('resellers.get', { id }),
    config: (id: number) => call('configs.get', { id }),
    actions: async (input: Input<'audit.list'> = {}) =>
      (await call('audit.list', { ...input, descending: false })).items.map((row) => row.action),
  };
}

export type TestApp = Awaited<ReturnType<typeof openTestApp>>;

/** For `await expect(call).rejects.toMatchObject(refusal('conflict', /taken/))`. */
export function refusal(code: string, message?: RegExp) {
  return { name: 'Refusal', code, ...(message && { message: expect.stringMatching(message) }) };
}
