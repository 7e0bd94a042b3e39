import { HOUR, wholeSecond } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { Parsed } from '../../contract/methods.ts';
import { formatAmount } from '../../contract/money.ts';
import { share } from '../../contract/numbers.ts';
import type { Tx } from '../core/tx.ts';
import { jobs, type Job } from '../outbox/job.ts';
import { checkFitsPanel } from '../plans/plan.ts';
import { checkExpectedPrice, quotePlan } from '../plans/pricing.ts';
import { ownerOf } from '../resellers/tree.ts';
import { sql } from '../store/sql.ts';
import { requestChange } from './change.ts';
import type { Config } from './config.ts';
import { deliveredConfig } from './find.ts';
import { standingPayments } from './paid.ts';
import { quoteChange } from './renew.ts';
import { planTerms, unusedValue, type TermsChange } from './terms.ts';

/** A config in use always moves on a little between the last sync and the change. */
const TOLERATED_PERCENT = 5;

async function checkCanChange(tx: Tx, config: Config, planId: number): Promise<void> {
  const { id, username } = config;
  if (config.freeForm) throw new Refusal('conflict', `${username} is free-form, and has no plan to change.`);
  // The credit is worked out from the terms as they stand, which a waiting change is about to alter.
  if (await tx.db.first(jobs, sql`config_id = ${id} AND kind = 'terms' AND state = 'waiting'`)) {
    throw new Refusal(
      'conflict',
      `Another change to ${username} is waiting for its panel. Let it finish, or cancel it.`,
    );
  }
  if (planId === config.planId)
    throw new Refusal('conflict', `${username} is on this plan already. Renew it instead.`, 'planId');
}

/** An hour that has begun counts as used, so that a quote stands still while it is read. */
function usedUntil({ startsAt }: Config, now: number): number {
  return startsAt + Math.ceil(Math.max(wholeSecond(now) - startsAt, 0) / HOUR) * HOUR;
}

const total = (payments: { standing: number }[]) => payments.reduce((sum, each) => sum + each.standing, 0);

async function planChangeOf(tx: Tx, { id, planId }: Parsed<'configs.quotePlanChange'>) {
  const config = await deliveredConfig(tx, id);
  await checkCanChange(tx, config, planId);
  const { plan, price: planPrice } = await quotePlan(tx, await ownerOf(tx.db, config), planId);
  if (plan.trial) throw new Refusal('plan_unavailable', 'A config cannot change to a trial plan.', 'planId');
  if (config.panelId !== null) checkFitsPanel(plan);

  const payments = await standingPayments(tx, config);
  const fee = tx.settings['config.plan_change_fee'];
  const credit = Math.min(unusedValue(config, usedUntil(config, tx.now)), total(payments));
  const surplus = Math.max(credit - planPrice - fee, 0);
  const paidByOwner = total(payments.filter(({ resellerId }) => resellerId === config.resellerId));
  const refund = tx.settings['config.refund_plan_change_surplus'] ? Math.min(surplus, paidByOwner) : 0;
  const { usedBytes } = config;
  const change: TermsChange = { kind: 'start', plan: planTerms(plan), paid: planPrice, usedBytes, refund };
  const price = Math.max(planPrice + fee - credit, 0);
  return { config, plan, change, price, sums: { planPrice, fee, credit, surplus, refund } };
}

export async function quotePlanChange(tx: Tx, input: Parsed<'configs.quotePlanChange'>) {
  const { config, change, price, sums } = await planChangeOf(tx, input);
  return { ...(await quoteChange(tx, config, change, price)), ...sums };
}

export async function changePlan(tx: Tx, input: Parsed<'configs.changePlan'>): Promise<Config> {
  const { config, plan, change, price, sums } = await planChangeOf(tx, input);
  checkExpectedPrice(tx, price, input.expectedPrice);
  if ((input.expectedRefund ?? sums.refund) !== sums.refund) {
    const refund = formatAmount(sums.refund, tx.book);
    throw new Refusal('conflict', `The refund is now ${refund}. Check it and try again.`);
  }
  await requestChange(tx, config, {
    kind: 'terms',
    change,
    action: 'config_plan_changed',
    sentence: `${config.trial ? 'Converted the trial' : 'Changed'} ${config.username} to ${plan.name}`,
    meta: { fromPlanId: config.planId, ...sums },
    sale: { type: 'change_service', price, note: plan.name, planId: plan.id },
  });
  return config;
}

/** A quote knows only the last sync. True when the traffic read since has used up much of its credit. */
export function outranQuote(config: Config, { change, sent, createdAt }: Job): boolean {
  if (sent || change?.kind !== 'start' || change.usedBytes === undefined) return false;
  const at = usedUntil(config, createdAt);
  const fall = unusedValue({ ...config, usedBytes: change.usedBytes }, at) - unusedValue(config, at);
  return fall > share(Math.max(config.paid, change.paid), TOLERATED_PERCENT, 100);
}
