import { today } from '../../kernel/book/book.ts';
import { idsOnPath, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { joinSql, sql } from '../../platform/store/sql.ts';
import type { Config } from '../configs/config.ts';
import { refreshQuotaBlocks } from '../quotas/block.ts';

export interface Usage {
  config: Pick<Config, 'id' | 'resellerId' | 'freeForm'>;
  bytes: number;
}

/** Adds traffic to each config's day, and to the day and quota of its owner and all above. True if a quota ran out. */
export async function bookUsage(tx: Tx, usages: Usage[]): Promise<boolean> {
  if (usages.length === 0) return false;
  const day = today(tx);
  const rows = usages.map(({ config, bytes }) => sql`${[config.id, day, bytes]}`);
  await tx.db.run(sql`
    INSERT INTO config_usage (config_id, day, bytes) VALUES ${joinSql(rows, ', ')}
    ON CONFLICT (config_id, day) DO UPDATE SET bytes = config_usage.bytes + excluded.bytes`);
  return bookToOwners(tx, usages);
}

/** For traffic that belongs to no config. It counts as a free-form config's would. */
export function bookResellerUsage(
  tx: Tx,
  { resellerId, bytes }: { resellerId: number; panelId: number; bytes: number },
) {
  return bookToOwners(tx, [{ config: { resellerId, freeForm: true }, bytes }]);
}

async function bookToOwners(
  tx: Tx,
  usages: { config: Omit<Usage['config'], 'id'>; bytes: number }[],
): Promise<boolean> {
  const day = today(tx);
  const ownerIds = [...new Set(usages.flatMap(({ config }) => config.resellerId ?? []))];
  const owners = await tx.db.all<Pick<Reseller, 'id' | 'path'>>(
    sql`SELECT id, path FROM resellers WHERE id IN ${ownerIds}`,
  );
  const chains = new Map<number | null, number[]>(owners.map(({ id, path }) => [id, idsOnPath(path)]));
  const totals = new Map<number, { bytes: number; quotaBytes: number }>();
  for (const { config, bytes } of usages) {
    for (const id of chains.get(config.resellerId) ?? []) {
      const total = totals.get(id) ?? { bytes: 0, quotaBytes: 0 };
      total.bytes += bytes;
      if (config.freeForm) total.quotaBytes += bytes;
      totals.set(id, total);
    }
  }

  if (totals.size === 0) return false;
  const days = [...totals].map(([id, { bytes, quotaBytes }]) => sql`${[id, day, bytes, quotaBytes]}`);
  await tx.db.run(sql`
    INSERT INTO reseller_usage (reseller_id, day, bytes, quota_bytes) VALUES ${joinSql(days, ', ')}
    ON CONFLICT (reseller_id, day) DO UPDATE SET
      bytes = reseller_usage.bytes + excluded.bytes, quota_bytes = reseller_usage.quota_bytes + excluded.quota_bytes`);

  const metered: number[] = [];
  for (const [id, { quotaBytes }] of totals) {
    if (quotaBytes === 0) continue;
    await tx.db.run(sql`UPDATE resellers SET used_bytes = used_bytes + ${quotaBytes} WHERE id = ${id}`);
    metered.push(id);
  }
  return metered.length > 0 && refreshQuotaBlocks(tx, sql`id IN ${metered}`);
}
