import { expect, test } from 'vitest';
import { Refusal } from '../../../contract/errors.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { operatorCaller } from '../../../main/kernel/access/authorize.ts';
import { SYSTEM } from '../../../main/kernel/access/caller.ts';
import { beginTx } from '../../../main/kernel/transactor.ts';
import { renewConfig } from '../../../main/service/configs/renew.ts';
import { changeEach } from '../../../main/trade/bulk/each.ts';
import { memoryShop } from '../../support/shop.ts';

test('a step that is refused after it wrote leaves no money, audit row or effect, and the chains go on', async () => {
  const { app, resellerId, planId, wallet } = await memoryShop({ plan: { price: 10_000 } });
  const other = await app.reseller({ balance: 50_000 });
  const ids: number[] = [];
  for (const owner of [resellerId, other, resellerId]) {
    ids.push((await app.call('configs.create', { resellerId: owner, planId })).id);
  }

  const { result, effects } = await app.core.store.write(async (db) => {
    const tx = await beginTx(db, { clock: app.clock } as never, operatorCaller(SYSTEM));
    const outcome = await changeEach(tx, ids, async (inner, { id }) => {
      await renewConfig(inner, { id });
      if (id === ids[1]) throw new Refusal('conflict', verbatim('Refused late.'));
    });
    return { result: outcome, effects: tx.effects };
  });

  expect(result.refused).toMatchObject([{ id: ids[1], message: 'Refused late.' }]);
  expect([(await wallet()).balance, (await app.wallet(other)).balance]).toEqual([260_000, 40_000]);
  expect(await app.actions({ action: 'config_renewed' })).toHaveLength(2);
  expect([effects.changed.has(resellerId), effects.changed.has(other)]).toEqual([true, false]);
  expect((await app.call('books.verify')).problems).toEqual([]);
});
