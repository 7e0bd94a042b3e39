import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { endOtherAccess } from '../sign-in/sign-ins.ts';
import { eraseBrand } from '../branding/brand.ts';
import { eraseFromKeptResults } from '../../kernel/calls/requests.ts';
import type { Tx } from '../../kernel/tx.ts';
import { eraseTicketsOf } from '../tickets/write.ts';
import { resellers, resellerTarget } from '../../kernel/tree/reseller.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';

const noContact = { email: '', phone: '', allowedIps: [] };

/** The row and its name stay, because entries and audit rows refer to them. */
export async function purgeReseller(tx: Tx, { id }: { id: number }) {
  const reseller = await resellerInScope(tx, id, { evenDeleted: true });
  if (reseller.deletedAt === null) {
    throw new Refusal('conflict', phrase('resellers.deleteBeforePurge', { name: reseller.name }));
  }
  if (reseller.purgedAt !== null) return {};

  await eraseFromKeptResults(tx, 'id', id, noContact);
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
    sentence: phrase('resellers.purged', { name: reseller.name }),
  });
  return {};
}
