import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { MAX_AMOUNT } from '../../../contract/money.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { checkCanBuy } from '../../money/ledger/wallet.ts';
import { checkExpectedPrice, quotePlan } from '../../money/plans/pricing.ts';
import { sql } from '../../platform/store/sql.ts';
import { countNewConfigs } from '../../service/configs/creation-rate.ts';
import { placementOf, sellOnPlan } from '../../service/configs/sell.ts';
import { checkTrialsLeft } from '../../service/configs/trials.ts';
import { workOf } from '../../service/outbox/attempt.ts';
import { jobs } from '../../service/outbox/job.ts';
import { cancelWork } from '../../service/outbox/manage.ts';
import { orderInScope, orders, orderTarget, type Order } from './order.ts';

export async function placeOrder(tx: Tx, input: Parsed<'orders.create'>): Promise<Order> {
  const { quantity } = input;
  const placement = await placementOf(tx, input);
  const { owner, place } = placement;
  const max = tx.settings['reseller.bulk_max_quantity'];
  if (quantity > max) throw new Refusal('limit_reached', phrase('orders.tooMany', { max }), 'quantity');
  const { plan, price } = await quotePlan(tx, owner, input.planId);
  const total = price * quantity;
  if (total > MAX_AMOUNT) throw new Refusal('invalid_input', phrase('orders.totalTooLarge'), 'quantity');
  checkExpectedPrice(tx, total, input.expectedPrice);
  if (owner) checkCanBuy(owner, total, tx.book);
  if (plan.trial) await checkTrialsLeft(tx, owner, quantity);
  countNewConfigs(tx, quantity);

  const order = await tx.db.insert(orders, {
    resellerId: owner?.id ?? null,
    planId: plan.id,
    panelId: place?.panel.id ?? null,
    quantity,
    unitPrice: price,
    createdAt: tx.now,
  });
  await audit(tx, {
    action: 'order_created',
    target: orderTarget(order),
    sentence: phrase('orders.placed', {
      quantity,
      plan: plan.name,
      total: money(total, tx.book),
      id: order.id,
    }),
    meta: { planId: plan.id, quantity, unitPrice: price },
  });
  for (let index = 1; index <= quantity; index++) {
    await sellOnPlan(tx, { ...placement, order: { id: order.id, index } }, plan, price);
  }
  return order;
}

/** An account whose request already went out keeps its hold until the panel has been read. */
export async function cancelOrder(tx: Tx, { id }: { id: number }): Promise<Order> {
  const order = await orderInScope(tx, id);
  const waiting = await tx.db.select(
    jobs,
    sql`config_id IN (SELECT id FROM configs WHERE order_id = ${id}) AND kind = 'create' AND state = 'waiting' ORDER BY id`,
  );
  if (waiting.length === 0) throw new Refusal('conflict', phrase('orders.nothingWaits', { id }));
  const open = waiting.filter((job) => !job.cancelling);
  if (open.length === 0) return order;
  await audit(tx, {
    action: 'order_cancelled',
    target: orderTarget(order),
    sentence: phrase('orders.cancelled', { id, cancelled: open.length, quantity: order.quantity }),
    meta: { cancelled: open.length },
  });
  for (const job of open) await cancelWork(tx, await workOf(tx, job));
  return order;
}
