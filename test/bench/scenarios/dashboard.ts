// What the frame, the dashboard, a reseller's page and the receivables ask of the core, at two sizes in turn.
// The frame's `app.status` is answered by the host and reads nothing.
import { copyBooks, openBooks } from '../books.ts';
import { median, report, timed } from '../measure.ts';

const ROUNDS = 41;
/** Has by far the most resellers below it. */
const BIG = 1;
const debts = [
  ['ledger.receivables', { limit: 1 }],
  ['ledger.receivables', {}],
] as const;

const screens = [
  ['Dashboard, operator', null, [['session.get'], ['dashboard.get']]],
  ['Dashboard, big reseller', BIG, [['session.get'], ['dashboard.get'], ['resellers.get', { id: BIG }]]],
  ["A big reseller's totals", null, [['resellers.get', { id: BIG }]]],
  ['Receivables, operator', null, debts],
  ['Receivables, big reseller', BIG, debts],
] as const;

const usual = await openBooks(await copyBooks('usual'));
const large = await openBooks(await copyBooks('large'));

for (const [work, caller, calls] of screens) {
  const open = (books: typeof usual) =>
    timed(async () => {
      for (const [method, input] of calls) await books.as(caller)(method, input);
    });
  const times = { usual: [] as number[], large: [] as number[] };
  for (let round = 0; round < ROUNDS; round++) {
    times.usual.push(await open(usual));
    times.large.push(await open(large));
  }
  const [atUsual, atLarge] = [median(times.usual), median(times.large)];
  report({
    work,
    measured: `${atLarge.toFixed(1)} ms at the large size`,
    beside: `${atUsual.toFixed(1)} ms at the usual size`,
    result: `${(atLarge / atUsual).toFixed(1)}x`,
    target: 'within 2x, and under 50 ms',
    met: atLarge <= 2 * atUsual && atLarge < 50,
  });
}
await usual.close();
await large.close();
