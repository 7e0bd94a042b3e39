import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { HOUR } from '../../../contract/dates.ts';
import { operatorCaller } from '../../../main/kernel/access/authorize.ts';
import { SYSTEM } from '../../../main/kernel/access/caller.ts';
import { transactorFor } from '../../../main/kernel/transactor.ts';
import { Copier } from '../../../main/office/accountant-copy/copier.ts';
import { exportBooks, type CopyOptions } from '../../../main/office/accountant-copy/export.ts';
import { copiedTables } from '../../../main/office/accountant-copy/tables.ts';
import { parsePostgresAddress } from '../../../main/platform/store/postgres/address.ts';
import type { TestApp } from '../../support/app.ts';
import { newSchemaUrl, queryPostgres } from '../../support/postgres.ts';
import { memoryShop, type ShopOptions } from '../../support/shop.ts';

/** Books in a file, with a config sold, and an empty schema to export them to. */
export async function exportingShop(options: ShopOptions = {}) {
  const shop = await memoryShop({ engine: 'better-sqlite3', ...options });
  const { app, panel, resellerId } = shop;
  const config = await shop.sell();
  return {
    ...shop,
    config,
    url: newSchemaUrl(),
    topUp: (amount = 100) => app.call('ledger.transfer', { resellerId, amount }),
    async useTraffic(hoursLater = 0) {
      app.clock.advance(hoursLater * HOUR);
      panel.use(config.username, GB);
      await app.sync();
    },
  };
}

const booksOf = (app: TestApp) => transactorFor(app.core, async () => operatorCaller(SYSTEM));

/** An export with the options that the contract does not offer. */
export function exportTo(app: TestApp, url: string, options: Partial<CopyOptions> = {}) {
  const booksOnPostgres = app.core.store.engineName === 'postgres';
  const route = {
    books: booksOf(app),
    address: parsePostgresAddress(url),
    signal: new AbortController().signal,
  };
  return exportBooks({ ...route, booksOnPostgres, replace: false, ...options });
}

const plain = (rows: object[]) =>
  rows.map((row) => Object.values(row).map((cell) => (typeof cell === 'boolean' ? Number(cell) : cell)));

/** Compares every copied column of every row. */
export async function expectEqualCopy(app: TestApp, url: string) {
  for (const { name, key, columns, sources } of copiedTables) {
    const compared = Object.entries(columns).filter(([column]) => !sources?.[column]);
    const asInBooks = compared.map(([column, type]) =>
      type === 'timestamptz' ? `extract(epoch FROM ${column}) * 1000 AS ${column}` : column,
    );
    const from = `FROM ${name} ORDER BY ${key.join(', ')}`;
    const copied = await queryPostgres(url, `SELECT ${asInBooks.join(', ')} ${from}`);
    const own = await app.query(`SELECT ${compared.map(([column]) => column).join(', ')} ${from}`);
    expect({ [name]: plain(copied) }).toEqual({ [name]: plain(own) });
  }
}

/** Everything that a schema's tables and views hold, as text. */
export async function dump(url: string) {
  const rows = await queryPostgres(
    url,
    `SELECT table_name, query_to_xml(format('SELECT * FROM %I', table_name), true, false, '') AS content
    FROM information_schema.tables WHERE table_schema = current_schema ORDER BY 1`,
  );
  return JSON.stringify(rows);
}

/** Stands between the app and the test's server. It counts, cuts after so many bytes, or goes silent. */
export async function startProxy(url: string) {
  const target = new URL(url);
  const sockets = new Set<Socket>();
  const proxy = { url, bytesSent: 0, statements: 0, cutAfter: Infinity, silentAfter: Infinity, swallowed: 0 };
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: target.hostname, port: Number(target.port), noDelay: true });
    let passed = 0;
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ] as const) {
      sockets.add(from);
      from.on('error', () => {}).on('close', () => to.end());
      from.on('data', (chunk: Buffer) => {
        const room = proxy.cutAfter - passed;
        passed += chunk.length;
        if (passed > proxy.silentAfter) {
          proxy.swallowed++;
          return;
        }
        if (from === client) proxy.bytesSent += chunk.length;
        // The server ends each answer with "ready for query".
        else proxy.statements += chunk.toString('latin1').split('Z\0\0\0\x05').length - 1;
        if (chunk.length < room) return void to.write(chunk);
        to.end(chunk.subarray(0, Math.max(room, 0)));
        from.destroy();
      });
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  proxy.url = url.replace(`:${target.port}/`, `:${(server.address() as AddressInfo).port}/`);
  return proxy;
}

/** One tick of the timer that exports on a schedule. */
export const exportIfDue = (app: TestApp) =>
  new Copier({ services: app.core.services, store: app.core.store, system: booksOf(app) }).runIfDue();
