import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { notOurs } from '../homes/unknown-user.ts';
import { panels, type Panel } from './panel.ts';

async function panelView(tx: Tx, panel: Panel): Promise<PanelView> {
  const { db, services } = tx;
  const { id, kind, name, url, username, fingerprint, enforcesLimits, health, version } = panel;
  const jobsIn = (state: string) =>
    db.number(sql`SELECT COUNT(*) FROM jobs WHERE panel_id = ${id} AND state = ${state}`);
  const proxyUrl = panel.sealedProxyUrl && services.secrets.unseal(panel.sealedProxyUrl);
  return {
    id,
    kind,
    name,
    url,
    credential: panel.credential,
    username,
    fingerprint,
    enforcesLimits,
    trafficFactor: panel.trafficFactor,
    health,
    ...worded('lastError', panel.lastError),
    version,
    proxy: proxyUrl?.replace(/(?<=^|\/\/)[^/].*@/, '') ?? null,
    downSince: iso(panel.downSince),
    lastSyncAt: iso(panel.lastSyncAt),
    services: panel.services,
    configCount: await db.number(sql`SELECT live_configs FROM panels WHERE id = ${id}`),
    waitingCount: await jobsIn('waiting'),
    unknownCount: await db.number(
      sql`SELECT COUNT(*) FROM unknown_users WHERE panel_id = ${id} AND NOT ignored AND ${notOurs(tx)}`,
    ),
    failedCount: await jobsIn('failed'),
    differenceCount: await db.number(
      sql`SELECT COUNT(*) FROM homes WHERE panel_id = ${id} AND differences IS NOT NULL`,
    ),
  };
}

export async function listPanels(tx: Tx, paging: Parsed<'panels.list'>) {
  const page = await tx.db.page(panels, sql`removed_at IS NULL`, sql`id`, paging);
  const items: PanelView[] = [];
  for (const panel of page.items) items.push(await panelView(tx, panel));
  return { items, total: page.total };
}
