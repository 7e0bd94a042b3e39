import { Refusal } from '../../contract/errors.ts';
import { audit } from '../audit/audit.ts';
import { endOtherAccess } from '../auth/sign-ins.ts';
import { eraseBrand } from '../branding/brand.ts';
import type { Tx } from '../core/tx.ts';
import { sql } from '../store/sql.ts';
import { eraseTicketsOf } from '../tickets/write.ts';
import { resellers, resellerTarget, type Reseller } from './reseller.ts';
import { resellerInScope } from './scope.ts';

const noContact = { email: '', phone: '', allowedIps: [] };

/** The result that is kept for a repeated `requestId` holds the reseller, or a ticket of its, as it was then. */
async function eraseFromKeptResults(tx: Tx, { id, username }: Reseller): Promise<void> {
  const kept = await tx.db.all<{ callerId: number; requestId: string; result: string }>(sql`
    SELECT caller_id, request_id, result FROM requests
    WHERE result LIKE ${`%"username":"${username}"%`} OR result LIKE '%"subject":%'`);
  function erase(_field: string, value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if ('allowedIps' in value && 'id' in value && value.id === id) return { ...value, ...noContact };
    const isTicket = 'subject' in value && 'resellerId' in value && value.resellerId === id;
    return isTicket ? { ...value, subject: '' } : value;
  }
  for (const { callerId, requestId, result } of kept) {
    const erased = JSON.stringify(JSON.parse(result), erase);
    if (erased === result) continue;
    await tx.db.run(
      sql`UPDATE requests SET result = ${erased} WHERE caller_id = ${callerId} AND request_id = ${requestId}`,
    );
  }
}

/** The row and its name stay, because entries and audit rows refer to them. */
export async function purgeReseller(tx: Tx, { id }: { id: number }) {
  const reseller = await resellerInScope(tx, id, { evenDeleted: true });
  if (reseller.deletedAt === null) {
    throw new Refusal('conflict', `${reseller.name} must be deleted before it can be purged.`);
  }
  if (reseller.purgedAt !== null) return {};

  await eraseFromKeptResults(tx, reseller);
  await endOtherAccess(tx, id);
  await eraseBrand(tx, id);
  await eraseTicketsOf(tx, id);
  await tx.db.update(resellers, reseller, {
    ...noContact,
    // No username may hold a tilde, so this one is never wanted.
    username: `purged~${id}`,
    passwordHash: null,
    purgedAt: tx.now,
  });
  await audit(tx, {
    action: 'reseller_purged',
    target: resellerTarget(reseller),
    sentence: `Purged ${reseller.name}: its username is free and its contact details are erased`,
  });
  return {};
}
