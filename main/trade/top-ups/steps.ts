import { HOUR } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { directChild } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { transfer } from '../../money/ledger/transfers.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Rate } from '../../platform/throttle.ts';
import { requestTarget, topUpRequests, waitingRequest, type TopUpRequest } from './request.ts';

const MAX_WAITING = 3;
const REQUESTS: Rate = { of: phrase('resellers.topUpRequests'), max: 20, perMs: HOUR };

const sentences = {
  approved: 'resellers.topUpApproved',
  declined: 'resellers.topUpDeclined',
  withdrawn: 'resellers.topUpWithdrawn',
} as const;
type Decision = { status: keyof typeof sentences; entryId?: number; reason?: string };

const waitingOf = ({ db }: Tx, resellerId: number) =>
  db.select(topUpRequests, sql`reseller_id = ${resellerId} AND status = 'waiting'`);

export async function requestTopUp(tx: Tx, input: Parsed<'topUps.request'>): Promise<TopUpRequest> {
  const { amount, note = '' } = input;
  const { reseller } = tx.caller;
  if (!reseller) throw new Refusal('forbidden', phrase('resellers.operatorHasNoWallet'));
  if ((await waitingOf(tx, reseller.id)).length >= MAX_WAITING) {
    throw new Refusal('limit_reached', phrase('resellers.tooManyTopUpsWaiting', { max: MAX_WAITING }));
  }
  tx.services.throttle.take(REQUESTS, reseller.id);
  const request: TopUpRequest = await tx.db.insert(topUpRequests, {
    resellerId: reseller.id,
    amount,
    note,
    status: 'waiting',
    entryId: null,
    decidedBy: null,
    reason: '',
    createdAt: tx.now,
    decidedAt: null,
  });
  await audit(tx, {
    action: 'top_up_requested',
    target: requestTarget(request),
    sentence: phrase('resellers.topUpRequested', { amount: money(amount, tx.book), name: reseller.name }),
    meta: { amount },
  });
  return request;
}

async function conclude(tx: Tx, request: TopUpRequest, decision: Decision): Promise<TopUpRequest> {
  const { amount, resellerId } = request;
  const { name } = await tx.db.get(resellers, resellerId);
  const decidedBy = tx.caller.reseller?.name ?? tx.book.name;
  await tx.db.update(topUpRequests, request, { ...decision, decidedBy, decidedAt: tx.now });
  await audit(tx, {
    action: `top_up_${decision.status}`,
    target: requestTarget(request),
    sentence: phrase(sentences[decision.status], { name, amount: money(amount, tx.book) }),
    meta: { amount, entryId: decision.entryId },
  });
  return request;
}

export async function approveTopUp(tx: Tx, { id, paidBy }: Parsed<'topUps.approve'>) {
  const request = await waitingRequest(tx, id);
  const { resellerId, amount, note } = request;
  const { entryId } = await transfer(tx, {
    resellerId,
    amount,
    note: note || phrase('resellers.topUpNote', { id }),
    paidBy,
  });
  return conclude(tx, request, { status: 'approved', entryId });
}

export async function declineTopUp(tx: Tx, { id, reason }: Parsed<'topUps.decline'>) {
  const request = await waitingRequest(tx, id);
  await directChild(tx, request.resellerId);
  return conclude(tx, request, { status: 'declined', reason });
}

export async function withdrawTopUp(tx: Tx, { id }: { id: number }) {
  const request = await waitingRequest(tx, id);
  if (request.resellerId !== tx.caller.reseller?.id) {
    throw new Refusal('forbidden', phrase('resellers.onlyAskerWithdraws'));
  }
  return conclude(tx, request, { status: 'withdrawn' });
}

/** For a reseller that is being deleted. */
export async function declineTopUpsOf(tx: Tx, resellerId: number): Promise<void> {
  for (const request of await waitingOf(tx, resellerId)) await conclude(tx, request, { status: 'declined' });
}
