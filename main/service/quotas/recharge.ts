import { MAX_BYTES } from '../../../contract/bytes.ts';
import { dayOf, iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { requirePermission } from '../../kernel/access/authorize.ts';
import { directChild, resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Note } from '../../money/ledger/entry.ts';
import { post } from '../../money/ledger/post.ts';
import { charge } from '../../money/ledger/sales.ts';
import { betweenWallets } from '../../money/ledger/transfers.ts';
import { sql } from '../../platform/store/sql.ts';
import { enforceWhere } from '../configs/enforce.ts';
import { allotted, checkRoomInParent } from './allotment.ts';
import { refreshQuotaBlocks } from './block.ts';

type Allowance = Parsed<'resellers.setQuota'>;

function figuresOf({ quotaBytes, usedBytes, windowStartsAt, windowEndsAt }: Reseller) {
  return { quotaBytes, usedBytes, windowStartsAt: iso(windowStartsAt), windowEndsAt: iso(windowEndsAt) };
}

/** The running totals once these bytes stop counting. Those beyond the quota go first. */
export function withoutUsage({ usedBytes, clearedBytes, overageBytes }: Reseller, bytes: number) {
  return {
    usedBytes: usedBytes - bytes,
    clearedBytes: clearedBytes + bytes,
    overageBytes: Math.max(overageBytes - bytes, 0),
  };
}

/** A parent's sale only moves credit that the operator already sold, so it is no income. */
async function takePayment(tx: Tx, buyer: Reseller, price: number, note: Note) {
  const seller = tx.caller.reseller;
  if (!seller)
    return charge(tx, { type: 'quota', resellerId: buyer.id, price, note, configId: null, planId: null });
  requirePermission(tx, 'transactions.withdraw');
  const legs = betweenWallets(tx, buyer, seller, price);
  return post(tx, { type: 'transfer', amount: price, note, resellerId: buyer.id, legs });
}

async function checkFitsTree(tx: Tx, reseller: Reseller): Promise<void> {
  await checkRoomInParent(tx, reseller);
  const given = await allotted(tx, reseller);
  if (given <= (reseller.quotaBytes ?? 0)) return;
  const message = phrase('quotas.givenToChildren', { name: reseller.name, given });
  throw new Refusal('limit_reached', message, 'quotaBytes');
}

function newTotal(
  reseller: Reseller,
  { quotaBytes, addBytes }: Pick<Allowance, 'quotaBytes' | 'addBytes'>,
): number {
  if (quotaBytes !== undefined && addBytes === undefined) return quotaBytes;
  if (quotaBytes !== undefined || addBytes === undefined) {
    throw new Refusal('invalid_input', phrase('quotas.totalOrAddition'), 'quotaBytes');
  }
  const total = (reseller.quotaBytes ?? 0) + addBytes;
  if (total <= MAX_BYTES) return total;
  throw new Refusal('limit_reached', phrase('quotas.tooLarge', { maxBytes: MAX_BYTES }), 'addBytes');
}

async function allow(tx: Tx, { id, price, ...input }: Allowance, newWindow: boolean) {
  const reseller = await directChild(tx, id);
  if (tx.caller.reseller && tx.caller.reseller.kind !== 'traffic') {
    throw new Refusal('forbidden', phrase('quotas.noneToGive'));
  }
  if (reseller.kind !== 'traffic') {
    const why = reseller.kind === 'metered' ? 'metering.hasNoQuota' : 'quotas.notTrafficReseller';
    throw new Refusal('conflict', phrase(why, { name: reseller.name }));
  }
  const before = figuresOf(reseller);
  const quotaBytes = newTotal(reseller, input);
  const windowEndsAt = Date.parse(input.windowEndsAt);
  const startsAfresh = newWindow || reseller.windowStartsAt === null;
  await tx.db.update(resellers, reseller, {
    quotaBytes,
    windowEndsAt,
    ...(startsAfresh && { windowStartsAt: tx.now }),
    // What was charged for passing the quota must not use up the new one as well.
    ...withoutUsage(reseller, startsAfresh ? reseller.usedBytes : reseller.overageBytes),
  });
  await checkFitsTree(tx, reseller);

  const entry = price
    ? await takePayment(
        tx,
        reseller,
        price,
        phrase('quotas.saleNote', { quotaBytes, day: dayOf(windowEndsAt, tx.book.zone) }),
      )
    : undefined;

  await audit(tx, {
    action: newWindow ? 'reseller_window_started' : 'reseller_recharged',
    target: resellerTarget(reseller),
    sentence: newWindow
      ? price
        ? phrase('quotas.windowStartedFor', {
            name: reseller.name,
            quotaBytes,
            day: dayOf(windowEndsAt, tx.book.zone),
            price: money(price, tx.book),
          })
        : phrase('quotas.windowStarted', {
            name: reseller.name,
            quotaBytes,
            day: dayOf(windowEndsAt, tx.book.zone),
          })
      : price
        ? phrase('quotas.setFor', {
            name: reseller.name,
            quotaBytes,
            day: dayOf(windowEndsAt, tx.book.zone),
            price: money(price, tx.book),
          })
        : phrase('quotas.set', { name: reseller.name, quotaBytes, day: dayOf(windowEndsAt, tx.book.zone) }),
    meta: { before, after: figuresOf(reseller), price, entryId: entry?.id },
  });
  await refreshQuotaBlocks(tx, sql`id = ${id}`);
  // With a first quota, its configs may now overrun their own limits.
  if (before.quotaBytes === null) await enforceWhere(tx, sql`reseller_id = ${id} AND free_form`);
  return reseller;
}

export const setQuota = (tx: Tx, input: Allowance) => allow(tx, input, false);
export const startWindow = (tx: Tx, input: Allowance) => allow(tx, input, true);

export async function forgiveUsage(tx: Tx, { id, bytes }: Parsed<'resellers.forgiveUsage'>) {
  const reseller = await resellerInScope(tx, id);
  const before = figuresOf(reseller);
  const forgiven = bytes ?? reseller.usedBytes;
  if (forgiven > reseller.usedBytes) {
    throw new Refusal(
      'invalid_input',
      phrase('quotas.usedOnly', { name: reseller.name, usedBytes: reseller.usedBytes }),
      'bytes',
    );
  }
  await tx.db.update(resellers, reseller, withoutUsage(reseller, forgiven));
  await audit(tx, {
    action: 'reseller_usage_forgiven',
    target: resellerTarget(reseller),
    sentence: phrase('quotas.forgiven', { name: reseller.name, forgiven }),
    meta: { before, after: figuresOf(reseller) },
  });
  await refreshQuotaBlocks(tx, sql`id = ${id}`);
  return reseller;
}
