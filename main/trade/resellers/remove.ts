import { Refusal } from '../../../contract/errors.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellerBelow, resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { eraseFromKeptResults } from '../../kernel/calls/requests.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { LIVE } from '../../service/configs/config.ts';
import { isOnPanel } from '../../service/homes/home.ts';
import { postUsageOf } from '../../service/metering/posting.ts';
import { eraseBrand } from '../branding/brand.ts';
import { endOtherAccess } from '../sign-in/sign-ins.ts';
import { closeTicketsOf, eraseTicketsOf } from '../tickets/write.ts';
import { declineTopUpsOf } from '../top-ups/steps.ts';

/** What must be gone before a reseller can be deleted. */
export async function obstaclesOf({ db }: Tx, { id, balance, unposted, owed }: Reseller) {
  return {
    balance: balance - unposted,
    owed,
    holds: await db.number(sql`SELECT COUNT(*) FROM holds WHERE reseller_id = ${id} AND state = 'held'`),
    configs: await db.number(
      sql`SELECT COUNT(*) FROM configs WHERE reseller_id = ${id} AND (status IN ${LIVE} OR ${isOnPanel})`,
    ),
    children: await db.number(
      sql`SELECT COUNT(*) FROM resellers WHERE parent_id = ${id} AND deleted_at IS NULL`,
    ),
  };
}

async function whatRemains(tx: Tx, reseller: Reseller): Promise<Phrase[]> {
  const { book } = tx;
  const has = (rows: Sql) => tx.db.exists(sql`SELECT 1 FROM ${rows} AND reseller_id = ${reseller.id}`);
  const { balance, owed, holds, configs, children } = await obstaclesOf(tx, reseller);
  return [
    balance !== 0 && phrase('resellers.remainingBalance', { balance: money(balance, book) }),
    owed !== 0 && phrase('resellers.remainingDebt', { owed: money(owed, book) }),
    holds > 0 && phrase('resellers.remainingHolds'),
    configs > 0 && phrase('resellers.remainingConfigs'),
    children > 0 && phrase('resellers.remainingChildren'),
    (await has(sql`panel_links WHERE TRUE`)) && phrase('links.aLink'),
    (await has(sql`panel_sales WHERE state = 'waiting'`)) && phrase('links.unbilledRows'),
  ].filter((remains) => remains !== false);
}

export async function deleteReseller(tx: Tx, { id }: { id: number }) {
  const reseller = await resellerBelow(tx, id);
  const remains = await whatRemains(tx, reseller);
  if (remains.length > 0) {
    throw new Refusal('conflict', phrase('resellers.cannotDelete', { name: reseller.name, remains }));
  }
  await postUsageOf(tx, id);
  await closeTicketsOf(tx, id);
  await declineTopUpsOf(tx, id);
  await tx.db.update(resellers, reseller, { deletedAt: tx.now });
  // Its customers are still the business's, so they pass to whoever was above it.
  await tx.db.run(sql`UPDATE customers SET reseller_id = ${reseller.parentId} WHERE reseller_id = ${id}`);
  await audit(tx, {
    action: 'reseller_deleted',
    target: resellerTarget(reseller),
    sentence: phrase('resellers.deleted', { name: reseller.name }),
  });
  return {};
}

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
    // Real usernames cannot hold a tilde, so this never clashes with one.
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
