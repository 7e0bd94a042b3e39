// What a config's terms are still worth, which a plan change gives back.
import { DAY } from '../../../contract/dates.ts';
import { share } from '../../../contract/numbers.ts';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Entry } from '../../money/ledger/entry.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, type Config } from './config.ts';
import { bytesLeft, timeLeft, type TermsChange, type UsedTerms } from './terms.ts';

const BUYS_TERMS = ['new', 'renewal', 'change_service', 'prepaid_card', 'data_topup', 'refill'];

export const PERIOD: Record<ResetPeriod, number> = {
  day: DAY,
  week: 7 * DAY,
  month: 30 * DAY,
  year: 365 * DAY,
};

interface Payment extends Pick<Entry, 'id' | 'resellerId' | 'planId'> {
  /** What refunds have left of it. */
  standing: number;
  /** The part that went on earlier terms. */
  spent: number;
}

/** The sales that bought a config's terms, newest first. */
export function standingPayments(tx: Tx, config: Config, types = BUYS_TERMS) {
  return tx.db.all<Payment>(sql`
    SELECT id, reseller_id, plan_id,
      amount - (SELECT COALESCE(SUM(amount), 0) FROM entries back WHERE back.refunds_id = sale.id) AS standing,
      COALESCE((SELECT amount FROM spent_payments WHERE entry_id = sale.id), 0) AS spent
    FROM entries sale
    WHERE config_id = ${config.id} AND type IN ${types} AND reverses_id IS NULL
      AND NOT EXISTS (SELECT 1 FROM entries reversal WHERE reversal.reverses_id = sale.id)
    ORDER BY id DESC`);
}

const resetPayments = (tx: Tx, config: Config) => standingPayments(tx, config, ['reset_fup']);

const unspent = (payments: Payment[]) =>
  payments.reduce((sum, { standing, spent }) => sum + Math.max(standing - spent, 0), 0);

interface TermsCost {
  paid: number;
  /** Traffic that resets brought back, and what they cost. */
  restoredBytes: number;
  resetsPaid: number;
}

/** The worth of the traffic that is left, where the whole allowance is worth `worth`. */
function trafficWorth(terms: UsedTerms, worth: number, { restoredBytes, resetsPaid }: TermsCost): number {
  const { trafficBytes } = terms;
  if (trafficBytes === null) return worth;
  const left = bytesLeft(terms) ?? 0;
  const restored = Math.min(left, restoredBytes);
  const restoredWorth =
    restored && Math.min(share(worth, restored, trafficBytes), share(resetsPaid, restored, restoredBytes));
  return share(worth, left - restored, trafficBytes) + restoredWorth;
}

/** What was paid x the unused share, of days or of traffic, whichever is smaller. */
function worthOf(terms: UsedTerms, cost: TermsCost, at: number): number {
  const { startsAt, expiresAt, resetEvery } = terms;
  if (expiresAt === null) return Math.min(trafficWorth(terms, cost.paid, cost), cost.paid);
  const span = Math.max(expiresAt - startsAt, 1);
  const left = Math.min(timeLeft(terms, at), span);
  const part = (time: number) => share(cost.paid, time, span);
  // Under a schedule, usage takes from the present period alone.
  const period = resetEvery ? PERIOD[resetEvery] : span;
  const ahead = span - Math.floor((span - left) / period) * period;
  const present = Math.min(period, ahead);
  return Math.min(part(left), part(ahead - present) + trafficWorth(terms, part(present), cost));
}

/** `terms` is the books' side: what someone added on the panel was not paid for here. */
export async function unusedValue(tx: Tx, config: Config, terms: UsedTerms, at: number): Promise<number> {
  const paid = unspent(await standingPayments(tx, config));
  const resetsPaid = config.restoredBytes && unspent(await resetPayments(tx, config));
  return worthOf(terms, { paid, restoredBytes: config.restoredBytes, resetsPaid }, at);
}

/** What the terms will have cost once `change` has restarted their usage. Null where they only go on. */
export async function costAfter(tx: Tx, config: Config, before: UsedTerms, change: TermsChange, at: number) {
  if (change.kind === 'start') return change.paid;
  if (change.kind !== 'renew') return null;
  const carries = change.plan.carryOver || before.firstUseMs !== null;
  return change.paid + (carries ? await unusedValue(tx, config, before, at) : 0);
}

/** Ties the new terms' cost to the newest payments, so that the refund of an older one leaves it alone. */
export async function startCredit(tx: Tx, config: Config, cost: number): Promise<void> {
  const spend = async (payment: Payment, amount: number) => {
    if (amount === payment.spent) return;
    await tx.db.run(sql`
      INSERT INTO spent_payments (entry_id, amount) VALUES ${[payment.id, amount]}
      ON CONFLICT (entry_id) DO UPDATE SET amount = excluded.amount`);
  };
  let rest = cost;
  for (const payment of await standingPayments(tx, config)) {
    const kept = Math.min(rest, payment.standing);
    rest -= kept;
    await spend(payment, payment.standing - kept);
  }
  for (const payment of await resetPayments(tx, config)) await spend(payment, payment.standing);
  await tx.db.update(configs, config, { restoredBytes: 0 });
}
