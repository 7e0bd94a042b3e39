import { iso, MINUTE } from '../../../contract/dates.ts';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { withinScope } from '../../kernel/access/scope.ts';
import { ownerChains } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { panelsOf, type Panel } from '../connections/panel.ts';
import { gives, LIMIT_GROUPS } from '../homes/desired.ts';
import { homesOf, type Home } from '../homes/home.ts';
import { limitsView, sidesOf } from '../homes/sides.ts';
import { jobs } from '../outbox/job.ts';
import { panelCan } from './abilities.ts';
import { configs, DELIVERED, type Config } from './config.ts';
import { passwordOf } from './line.ts';
import { marksOf } from './marks.ts';

async function namesIn(tx: Tx, table: Sql, ids: (number | null)[]): Promise<Map<number | null, string>> {
  const wanted = [...new Set(ids)].filter((id) => id !== null);
  const query = sql`SELECT id, name FROM ${table} WHERE id IN ${wanted}`;
  const rows = wanted.length === 0 ? [] : await tx.db.all<{ id: number; name: string }>(query);
  return new Map(rows.map(({ id, name }) => [id, name]));
}

function isStale(tx: Tx, config: Config, home?: Home, panel?: Panel): boolean {
  if (!panel || !home?.present) return false;
  const overdueAfter = (2 * tx.settings['reseller.usage_sync_interval_minutes'] + 1) * MINUTE;
  const readAt = Math.max(panel.lastSyncAt ?? 0, config.createdAt);
  return panel.downSince !== null || home.differences?.missing === true || tx.now - readAt > overdueAfter;
}

/** A fixed number of queries, however many rows. */
export async function configViews(tx: Tx, rows: Config[]): Promise<ConfigView[]> {
  const ownersOf = await ownerChains(tx.db, rows);
  const panelOf = await panelsOf(tx.db, rows);
  const homeOf = await homesOf(tx.db, rows);
  const planNames = await namesIn(
    tx,
    sql`plans`,
    rows.map((row) => row.planId),
  );
  const customerNames = await namesIn(
    tx,
    sql`customers`,
    rows.map((row) => row.customerId),
  );
  const open = await tx.db.select(jobs, sql`config_id IN ${rows.map((row) => row.id)} ORDER BY id DESC`);
  return rows.map((config) => {
    const { id, username, status, reasons, resellerId, customerId, panelId, planId, orderId } = config;
    const { trial, comment, usedBytes, lifetimeBytes } = config;
    const owners = ownersOf(resellerId);
    const panel = panelOf(config);
    const home = homeOf(config);
    const differs = LIMIT_GROUPS.some((group) => gives(home?.differences ?? null, group));
    const own = open.filter((job) => job.configId === id);
    return {
      id,
      username,
      status,
      reasons,
      resellerId,
      customerId,
      panelId,
      planId,
      orderId,
      trial,
      comment,
      ...limitsView(config),
      onPanel: differs ? limitsView(sidesOf(config, home).panel) : null,
      marks: marksOf(config, home, own),
      usedBytes,
      lifetimeBytes,
      pending: own.some((job) => job.state === 'waiting'),
      ...worded('lastError', own.find((job) => job.lastError !== null)?.lastError ?? null),
      stale: isStale(tx, config, home, panel),
      cutByPanel: home?.cut === true && status !== 'deleted',
      resellerName: owners.at(-1)?.name ?? null,
      customerName: customerNames.get(customerId) ?? null,
      panelName: panel?.name ?? null,
      planName: planNames.get(planId) ?? null,
      subscriptionUrl: withinScope(tx, owners) ? (home?.subscriptionUrl ?? null) : null,
      staticIp: config.staticIp,
      password: withinScope(tx, owners) && DELIVERED.includes(status) ? passwordOf(tx, config) : null,
      online: panelCan(tx, panel, 'lines') ? home?.online === true : null,
      address: withinScope(tx, owners) ? (home?.address ?? null) : null,
      downloadKbps: config.downloadKbps,
      uploadKbps: config.uploadKbps,
      wanCheck: panelCan(tx, panel, 'wanCheck') ? config.wanCheck : null,
      unreachable: home?.unreachable === true,
      canRename: panelCan(tx, panel, 'rename'),
      canReplaceLink: panelCan(tx, panel, 'newLink'),
      createdAt: iso(config.createdAt),
    };
  });
}

/** Reads the row afresh, so the view shows whatever the call did to it. */
export async function configView(tx: Tx, { id }: { id: number }): Promise<ConfigView> {
  const [view] = await configViews(tx, [await tx.db.get(configs, id)]);
  if (!view) throw new Error(`Config ${id} has no view.`);
  return view;
}

/** Answers with the config as the use case left it. */
export function showingConfig<Input>(useCase: (tx: Tx, input: Input) => Promise<{ id: number }>) {
  return async (tx: Tx, input: Input) => configView(tx, await useCase(tx, input));
}
