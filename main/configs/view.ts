import { DAY, iso, MINUTE } from '../../contract/dates.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { ConfigView } from '../../contract/methods/configs.ts';
import { panelsOf, type StoredPanel } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import { jobs } from '../outbox/job.ts';
import { ownedWithin, withinScope } from '../resellers/scope.ts';
import { ownerChains } from '../resellers/tree.ts';
import { findPage, sizeOf } from '../store/paging.ts';
import { allOf, contains, equals, orderBy, sql, unindexed, type Sql } from '../store/sql.ts';
import { panelCan } from './abilities.ts';
import { configs, DELIVERED, type Config } from './config.ts';
import { passwordOf } from './line.ts';

async function namesIn(tx: Tx, table: Sql, ids: (number | null)[]): Promise<Map<number | null, string>> {
  const wanted = [...new Set(ids)].filter((id) => id !== null);
  const query = sql`SELECT id, name FROM ${table} WHERE id IN ${wanted}`;
  const rows = wanted.length === 0 ? [] : await tx.db.all<{ id: number; name: string }>(query);
  return new Map(rows.map(({ id, name }) => [id, name]));
}

function isStale(tx: Tx, config: Config, panel: StoredPanel | undefined): boolean {
  if (!panel || !config.onPanel) return false;
  const overdueAfter = (2 * tx.settings['reseller.usage_sync_interval_minutes'] + 1) * MINUTE;
  const readAt = Math.max(panel.lastSyncAt ?? 0, config.createdAt);
  return panel.downSince !== null || config.differences?.missing === true || tx.now - readAt > overdueAfter;
}

/** A fixed number of queries, however many rows. */
export async function configViews(tx: Tx, rows: Config[]): Promise<ConfigView[]> {
  const ownersOf = await ownerChains(tx.db, rows);
  const panelOf = await panelsOf(tx.db, rows);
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
    const { trial, comment, trafficBytes, usedBytes, lifetimeBytes } = config;
    const owners = ownersOf(resellerId);
    const panel = panelOf(config);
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
      trafficBytes,
      usedBytes,
      lifetimeBytes,
      pending: own.some((job) => job.state === 'waiting'),
      lastError: own.find((job) => job.lastError !== null)?.lastError ?? null,
      stale: isStale(tx, config, panel),
      cutByPanel: config.cutByPanel && status !== 'deleted',
      resellerName: owners.at(-1)?.name ?? null,
      customerName: customerNames.get(customerId) ?? null,
      panelName: panel?.name ?? null,
      planName: planNames.get(planId) ?? null,
      expiresAt: iso(config.expiresAt),
      subscriptionUrl: withinScope(tx, owners) ? config.subscriptionUrl || null : null,
      staticIp: config.staticIp,
      password: withinScope(tx, owners) && DELIVERED.includes(status) ? passwordOf(tx, config) : null,
      online: panelCan(tx, panel, 'lines') ? config.online : null,
      address: withinScope(tx, owners) ? config.address : null,
      downloadKbps: config.downloadKbps,
      uploadKbps: config.uploadKbps,
      wanCheck: panelCan(tx, panel, 'wanCheck') ? config.wanCheck : null,
      unreachable: config.unreachable,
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

const sortColumns = {
  username: sql`username`,
  status: sql`status`,
  usedBytes: sql`used_bytes`,
  expiresAt: sql`expires_at`,
};

export async function listConfigs(tx: Tx, input: Parsed<'configs.list'>) {
  const { search, pending, expiresWithinDays: days } = input;
  const named = contains(search, sql`name`);
  const waits = sql`id IN (SELECT config_id FROM jobs WHERE state = 'waiting')`;
  // The lists' indexes leave out deleted configs, and serve only a query that says so too.
  const isListed = input.status === 'deleted' ? sql`status = 'deleted'` : sql`status <> 'deleted'`;
  const ofStatus = equals(sql`status`, input.status);
  const expiring = days !== undefined && sql`expires_at > ${tx.now} AND expires_at <= ${tx.now + days * DAY}`;
  const filters = allOf(
    await ownedWithin(tx, sql`reseller_id`, input.resellerId, 'subscribers.view_all'),
    ofStatus,
    equals(sql`order_id`, input.orderId),
    equals(sql`customer_id`, input.customerId),
    input.panelId !== undefined && unindexed(sql`panel_id = ${input.panelId}`),
    equals(sql`plan_id`, input.planId),
    pending !== undefined && (pending ? waits : sql`NOT ${waits}`),
    input.unreachable !== undefined && (input.unreachable ? sql`unreachable` : sql`NOT unreachable`),
    expiring,
    named &&
      unindexed(sql`${contains(search, sql`username`, sql`comment`, sql`static_ip`) ?? false}
        OR customer_id IN (SELECT id FROM customers WHERE ${named})`),
  );
  const { sort } = input;
  const isInOrder =
    sort === 'expiresAt' ? expiring : (!sort || sort === 'createdAt' || sort === 'status') && ofStatus;
  const { rest, count } = await findPage(
    tx.db,
    {
      from: sql`configs`,
      id: sql`id`,
      where: allOf(isListed, filters),
      walk: input.status === 'deleted' ? undefined : allOf(isListed, isInOrder, unindexed(filters)),
      order: orderBy(
        sort && sort !== 'createdAt' ? [sortColumns[sort], sql`id`] : [sql`id`],
        input.descending ?? !sort,
      ),
      size: await sizeOf(tx.db, sql`configs`),
      isCostly: named !== undefined,
    },
    input,
  );
  return { items: await configViews(tx, await tx.db.select(configs, rest)), ...count };
}
