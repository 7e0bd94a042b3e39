import { iso } from '../../contract/dates.ts';
import type { PortalPage } from '../../contract/methods/portal.ts';
import { brandOf } from '../branding/brand.ts';
import { panelCan } from '../configs/abilities.ts';
import { DELIVERED, type Config } from '../configs/config.ts';
import { passwordOf } from '../configs/line.ts';
import { panelsOf } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import { sql } from '../store/sql.ts';

/** The panel cuts at the limit and the expiry themselves, before any grace or sync of ours. */
function statusOf({ now }: Tx, config: Config): PortalPage['status'] {
  const { status, reasons, expiresAt, usedBytes, trafficBytes, cutByPanel } = config;
  if (status === 'provisioning') return 'preparing';
  // No renewal would lift the other reasons, so they come first.
  if (reasons.some((reason) => reason !== 'time_expired' && reason !== 'traffic_exceeded')) return 'paused';
  if (expiresAt !== null && expiresAt <= now) return 'ended';
  if (status === 'active' && !cutByPanel) return 'active';
  return trafficBytes !== null && usedBytes >= trafficBytes ? 'used_up' : 'paused';
}

export const takesCards = (config: Config) => config.planId !== null && DELIVERED.includes(config.status);

export async function pageOf(tx: Tx, config: Config): Promise<PortalPage> {
  const [plan] = await tx.db.all<{ name: string }>(sql`SELECT name FROM plans WHERE id = ${config.planId}`);
  const panel = (await panelsOf(tx.db, [config]))(config);
  const isLine = panelCan(tx, panel, 'lines') && DELIVERED.includes(config.status);
  const { address, staticIp, online } = config;
  return {
    brand: await brandOf(tx, config.resellerId),
    username: config.username,
    planName: plan?.name ?? null,
    status: statusOf(tx, config),
    renewing: await tx.db.exists(sql`
      SELECT 1 FROM jobs j JOIN cards c ON c.hold_id = j.hold_id
      WHERE j.config_id = ${config.id} AND j.state = 'waiting'`),
    usedBytes: config.panelId === null ? null : config.usedBytes,
    trafficBytes: config.trafficBytes,
    expiresAt: iso(config.expiresAt),
    subscriptionUrl: config.subscriptionUrl || null,
    ...(isLine && { line: { password: passwordOf(tx, config), address: address ?? staticIp, online } }),
    takesCards: takesCards(config),
  };
}
