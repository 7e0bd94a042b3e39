// Calls a second that one and two servers answer on the same PostgreSQL books, with every commit synced to disk.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commandLine } from '../support/command-line.ts';
import { startPostgres } from '../support/postgres-server.ts';

const SECONDS = 4;
const CLIENTS = 16;
const calls = { 'ledger.transfer': { resellerId: 1, amount: 1 }, 'resellers.get': { id: 1 } };

const postgres = await startPostgres({ durable: true });
const folder = mkdtempSync(join(tmpdir(), 'tallywire-'));
const cli = commandLine(folder, 'out/main/cli.cjs');

async function rate(addresses: string[], key: string, method: string, input: object) {
  const request = {
    method: 'POST',
    headers: { authorization: `Bearer ${key}` },
    body: JSON.stringify(input),
  };
  const end = performance.now() + SECONDS * 1000;
  let answered = 0;
  const client = async (_: unknown, index: number) => {
    while (performance.now() < end) {
      const response = await fetch(`${addresses[index % addresses.length]}/api/v1/${method}`, request);
      const body = await response.text();
      if (!response.ok) throw new Error(body);
      answered++;
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return Math.round(answered / SECONDS);
}

try {
  const key = (await cli.succeed('init', '--database', postgres.url)).trim();
  await cli.succeed('call', 'resellers.create', '{"username":"harbor"}', '--database', postgres.url);
  const addresses: string[] = [];
  for (const servers of [1, 2]) {
    addresses.push((await cli.serve({ TALLYWIRE_DATABASE: postgres.url })).address);
    for (const [method, input] of Object.entries(calls)) {
      console.log(`${servers} server(s), ${method}: ${await rate(addresses, key, method, input)} a second`);
    }
  }
} finally {
  await cli.stopAll();
  postgres.stop();
  rmSync(folder, { recursive: true, force: true });
}
