import { expect, test } from 'vitest';
import { shortOfFunds, standingOf, withSecondTry } from '../../renderer/features/bulk/standing.ts';

const bought = (id, username) => ({ id, username, price: 800, pending: true, jobId: id + 100 });
const refusal = (id, username, code) => ({ id, username, code, messagePhrase: { key: code } });
const outcome = (id, state, rest = {}) => ({
  id: id + 100,
  state,
  cancelledTooLate: false,
  messagePhrase: null,
  ...rest,
});
const names = (rows) => rows.map(({ username }) => username);

const result = {
  done: [bought(1, 'ann'), bought(2, 'bob'), bought(3, 'cyd')],
  refused: [refusal(4, 'dan', 'insufficient_funds'), refusal(5, 'eve', 'conflict')],
  total: 2400,
};

test('a purchase is not done before its panel has confirmed it, and one on no panel is done at once', () => {
  const booksOnly = { id: 6, username: 'fay', price: 800, pending: false };
  const { done, waiting } = standingOf({ ...result, done: [...result.done, booksOnly] }, [
    outcome(1, 'done'),
  ]);
  expect(names(done)).toEqual(['ann', 'fay']);
  expect(names(waiting)).toEqual(['bob', 'cyd']);
});

test('a refused or cancelled purchase joins the refused, and one that was cancelled too late stays done', () => {
  const { done, waiting, refused } = standingOf(result, [
    outcome(1, 'done', { cancelledTooLate: true }),
    outcome(2, 'refused', { messagePhrase: { key: 'outbox.userGone' } }),
    outcome(3, 'cancelled'),
  ]);
  expect(done).toMatchObject([{ username: 'ann', pending: false, cancelledTooLate: true }]);
  expect(waiting).toEqual([]);
  expect(refused.map(({ messagePhrase }) => messagePhrase?.key ?? null)).toEqual([
    'outbox.userGone',
    null,
    'insufficient_funds',
    'conflict',
  ]);
});

test('only those that lacked funds are tried again, and each is then listed once', () => {
  expect(shortOfFunds(result)).toEqual([4]);
  const merged = withSecondTry(result, { done: [bought(4, 'dan')], refused: [], total: 800 });
  expect(names(merged.done)).toEqual(['ann', 'bob', 'cyd', 'dan']);
  expect(names(merged.refused)).toEqual(['eve']);
});
