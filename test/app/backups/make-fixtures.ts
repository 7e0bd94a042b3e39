import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openApiDocument } from '../../../main/app/api/openapi.ts';
import { Host } from '../../../main/app/host/host.ts';
import { version } from '../../../main/app/host/version.ts';

// Writes this version's sample books, backups and OpenAPI document to test/fixtures.
// Those of earlier versions stay.

const passphrase = 'sample passphrase';
const folder = await mkdtemp(join(tmpdir(), 'tallywire-'));
const fixtures = join(import.meta.dirname, '../../fixtures');
const target = join(fixtures, 'books', version);
process.env.TALLYWIRE_SECRET_KEY = 'cd'.repeat(32);
const host = new Host({ folder, role: 'command', warn: console.error });
const call = (method, input = {}) => host.operator().call(method, input);

await call('app.createBooks', { name: 'Sample Net', unit: 'USD', decimals: 2, zone: 'Asia/Tehran' });
const plan = { name: 'Sample month', days: 30, price: 1000, resellerPrice: 800, resellerVisible: true };
const { id: planId } = await call('plans.create', plan);
const harbor = await call('resellers.create', { username: 'harbor', name: 'فروشگاه نمونه' });
const kiosk = await call('resellers.create', { username: 'kiosk', parentId: harbor.id });
await call('ledger.transfer', { resellerId: harbor.id, amount: 50_000, paidBy: 'on_account' });
await call('ledger.transfer', { resellerId: kiosk.id, fromResellerId: harbor.id, amount: 10_000 });
await call('orders.create', { resellerId: harbor.id, planId, quantity: 5 });
await call('configs.renew', { id: (await call('configs.create', { resellerId: kiosk.id, planId })).id });
await call('cards.issue', { resellerId: harbor.id, planId, quantity: 3 });
await call('backups.run', { file: join(folder, 'plain.backup') });
await call('backups.run', { file: join(folder, 'encrypted.backup'), passphrase });
await host.close();

await mkdir(target, { recursive: true });
for (const name of ['books.sqlite', 'plain.backup', 'encrypted.backup'])
  await writeFile(join(target, `${name}.gz`), gzipSync(await readFile(join(folder, name))));
const expected = {
  passphrase,
  secrets: 3,
  dashboard: { totalIncome: 5600, creditOutstanding: 44_400, receivables: 50_000, counts: { configs: 6 } },
  resellers: [
    { username: 'harbor', name: 'فروشگاه نمونه', balance: 36_000, held: 2400 },
    { username: 'kiosk', balance: 8400, held: 0 },
  ],
};
await writeFile(join(target, 'expected.json'), `${JSON.stringify(expected, null, 2)}\n`);
await writeFile(join(fixtures, 'openapi', `${version}.json.gz`), gzipSync(JSON.stringify(openApiDocument())));
await rm(folder, { recursive: true });
