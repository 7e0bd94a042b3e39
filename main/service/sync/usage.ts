import { today } from '../../kernel/book/book.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { ownerChains } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { joinSql, sql } from '../../platform/store/sql.ts';
import type { Config } from '../configs/config.ts';
import { panelsOf } from '../connections/panel.ts';
import { Meter } from '../metering/meter.ts';
import { refreshBlocksOf } from '../quotas/block.ts';

export interface Usage {
  config: Pick<Config, 'id' | 'resellerId' | 'panelId' | 'freeForm'>;
  bytes: number;
}

/**
 * Adds traffic to each config's day, to the day of its owner and all above, and to their quotas and bills.
 * True if a quota or credit ran out.
 */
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
  { resellerId, panelId, bytes }: { resellerId: number; panelId: number; bytes: number },
) {
  return bookToOwners(tx, [{ config: { resellerId, panelId, freeForm: true }, bytes }]);
}

async function bookToOwners(
  tx: Tx,
  usages: { config: Omit<Usage['config'], 'id'>; bytes: number }[],
): Promise<boolean> {
  const used = usages.map(({ config }) => config);
  const ownersOf = await ownerChains(tx.db, used);
  const panelOf = await panelsOf(
    tx.db,
    used.filter(({ freeForm, resellerId }) => freeForm && resellerId !== null),
  );
  const meter = new Meter();
  const totals = new Map<Reseller, number>();
  for (const { config, bytes } of usages) {
    const owners = ownersOf(config.resellerId);
    for (const owner of owners) totals.set(owner, (totals.get(owner) ?? 0) + bytes);
    if (config.freeForm) meter.count(owners, bytes, panelOf(config)?.trafficFactor ?? 1);
  }
  if (totals.size === 0) return false;

  const day = today(tx);
  const days = [...totals].map(
    ([owner, bytes]) => sql`${[owner.id, day, bytes, meter.counted.get(owner) ?? 0]}`,
  );
  await tx.db.run(sql`
    INSERT INTO reseller_usage (reseller_id, day, bytes, quota_bytes) VALUES ${joinSql(days, ', ')}
    ON CONFLICT (reseller_id, day) DO UPDATE SET
      bytes = reseller_usage.bytes + excluded.bytes, quota_bytes = reseller_usage.quota_bytes + excluded.quota_bytes`);
  await meter.store(tx);
  return refreshBlocksOf(tx, [...meter.counted.keys()]);
}
