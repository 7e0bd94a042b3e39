import { expect, test } from 'vitest';
import { wordingFor } from '../../../contract/phrases/wording.ts';
import { openTestApp } from '../../support/app.ts';

const persian = () => wordingFor({ language: 'fa', calendar: 'gregory', digits: 'latn' });
/** The values in a Persian sentence, each of which stands between direction marks. */
const valuesIn = (text: string) =>
  [...text.matchAll(/[\u2066-\u2068](.*?)\u2069/g)].map(([, value]) => value);

test('a transfer from "Door to Door" to "Harbor" has each name whole and in its place in Persian', async () => {
  const app = await openTestApp();
  const door = await app.call('resellers.create', { username: 'door', name: 'Door to Door' });
  const harbor = await app.call('resellers.create', { username: 'harbor', name: 'Harbor' });
  await app.call('ledger.transfer', { resellerId: door.id, amount: 500 });
  await app.call('ledger.transfer', { fromResellerId: door.id, resellerId: harbor.id, amount: 300 });

  const [row] = (await app.call('audit.list', { action: 'credit_transferred' })).items;
  expect(row!.sentence).toMatch(/^Transferred .+ from Door to Door to Harbor$/);
  const said = (await persian()).say(row!.sentencePhrase);
  expect(valuesIn(said).slice(1)).toEqual(['Door to Door', 'Harbor']);
  expect(said).toContain('از \u2068Door to Door\u2069 به \u2068Harbor\u2069');
});

test("an entry's note has a phrase only when the books wrote it", async () => {
  const app = await openTestApp();
  const { id: resellerId } = await app.call('resellers.create', { username: 'harbor' });
  const typed = 'Reversal of entry 1';
  const { entryId } = await app.call('ledger.transfer', { resellerId, amount: 500, note: typed });
  const reversal = await app.call('ledger.reverse', { entryId });

  const notePhrase = { key: 'ledger.reversalNote', values: { id: entryId } };
  expect((await app.call('ledger.list')).items).toMatchObject([
    { note: typed, notePhrase },
    { note: typed, notePhrase: null },
  ]);
  expect(await app.call('ledger.entry', reversal)).toMatchObject({ note: typed, notePhrase });
});
