import { Refusal } from '../../contract/errors.ts';
import { formatAmount } from '../../contract/money.ts';
import { audit } from '../audit/audit.ts';
import { LIVE } from '../configs/config.ts';
import type { Tx } from '../core/tx.ts';
import { sql } from '../store/sql.ts';
import { resellers, resellerTarget, type Reseller } from './reseller.ts';
import { resellerBelow } from './scope.ts';

async function whatRemains({ db, book }: Tx, { id, balance, owed }: Reseller): Promise<string[]> {
  const holds = await db.exists(sql`SELECT 1 FROM holds WHERE reseller_id = ${id} AND state = 'held'`);
  const configs = await db.exists(
    sql`SELECT 1 FROM configs WHERE reseller_id = ${id} AND (status IN ${LIVE} OR on_panel)`,
  );
  const children = await db.exists(
    sql`SELECT 1 FROM resellers WHERE parent_id = ${id} AND deleted_at IS NULL`,
  );
  return [
    balance !== 0 && `a balance of ${formatAmount(balance, book)}`,
    owed !== 0 && `a debt of ${formatAmount(owed, book)}`,
    holds && 'credit on hold',
    configs && 'configs',
    children && 'sub-resellers',
  ].filter((remains) => remains !== false);
}

export async function deleteReseller(tx: Tx, { id }: { id: number }) {
  const reseller = await resellerBelow(tx, id);
  const remains = await whatRemains(tx, reseller);
  if (remains.length > 0) {
    const list = new Intl.ListFormat('en-GB').format(remains);
    throw new Refusal('conflict', `${reseller.name} cannot be deleted while it has ${list}.`);
  }
  await tx.db.update(resellers, reseller, { deletedAt: tx.now });
  await audit(tx, {
    action: 'reseller_deleted',
    target: resellerTarget(reseller),
    sentence: `Deleted the reseller ${reseller.name}`,
  });
  return {};
}
