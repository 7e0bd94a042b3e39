import { slices } from '../../../contract/slices.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { differsIn, withHome } from '../homes/home.ts';
import { refreshQuotaBlocks } from '../quotas/block.ts';
import { expiryCutoff } from '../quotas/grace.ts';
import { enforceWhere } from './enforce.ts';

const BATCH = 200;

/** Configs whose status no longer fits the time. A clock that was wrong can also be set back. */
function outOfTime(tx: Tx): Sql {
  const cutoff = expiryCutoff(tx);
  return sql`id IN (
    SELECT id FROM configs WHERE status IN ('active', 'disabled') AND expires_at <= ${cutoff}
      AND NOT ${withHome(differsIn('expiresAt'))}
    UNION ALL SELECT id FROM configs WHERE status = 'expired' AND expires_at > ${cutoff})`;
}

/** Enforces what the passing of time has ended, in short transactions. */
export async function enforceTime(system: Transactor): Promise<void> {
  await system.write((tx) =>
    refreshQuotaBlocks(tx, sql`window_ends_at <= ${expiryCutoff(tx)} OR quota_block IS NOT NULL`),
  );
  const found = await system.read((tx) =>
    tx.db.all<{ id: number }>(sql`SELECT id FROM configs WHERE ${outOfTime(tx)}`),
  );
  for (const batch of slices(found, BATCH)) {
    await system.write((tx) => enforceWhere(tx, sql`id IN ${batch.map(({ id }) => id)}`));
  }
}

/** A changed grace or overrun setting holds at once. */
export async function enforceLimitSettings(tx: Tx): Promise<void> {
  await refreshQuotaBlocks(tx, sql`TRUE`);
  await enforceWhere(tx, sql`used_bytes >= traffic_bytes OR ${outOfTime(tx)}`);
}
