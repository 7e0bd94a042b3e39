import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { AccountState, OrderAccount, OrderView } from '../../../contract/methods/orders.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { inScope, ownedWithin } from '../../kernel/access/scope.ts';
import { resellersWith } from '../../kernel/access/search.ts';
import type { Tx } from '../../kernel/tx.ts';
import {
  allOf,
  orderBy,
  sql,
  anyOf,
  equals,
  everyWord,
  hasWord,
  numberIn,
  type Sql,
} from '../../platform/store/sql.ts';
import { panelCan } from '../../service/configs/abilities.ts';
import { configs, DELIVERED, type Config } from '../../service/configs/config.ts';
import { passwordOf } from '../../service/configs/line.ts';
import { panelsOf } from '../../service/connections/panel.ts';
import { homesOf } from '../../service/homes/home.ts';
import { limitsView, sidesOf } from '../../service/homes/sides.ts';
import { orderInScope, orders, type Order } from './order.ts';

/** Of a config `c`. Once sold it stays `created`, whatever becomes of it later. */
const accountState = sql`CASE
  WHEN EXISTS (SELECT 1 FROM entries WHERE config_id = c.id AND type = 'new') THEN 'created'
  WHEN EXISTS (SELECT 1 FROM jobs WHERE config_id = c.id AND state = 'waiting' AND kind = 'create') THEN 'waiting'
  WHEN c.status = 'failed' THEN 'failed'
  ELSE 'cancelled' END`;

function statusOf({ waiting, created, failed, cancelled }: OrderView['counts']): OrderView['status'] {
  if (waiting > 0) return 'in_progress';
  if (created > 0) return failed + cancelled === 0 ? 'complete' : 'partial';
  return failed > 0 ? 'failed' : 'cancelled';
}

/** Two queries, however many orders. Gives the view of any of them. */
async function viewsOf(tx: Tx, rows: Order[]): Promise<(order: Order) => OrderView> {
  const ids = rows.map(({ id }) => id);
  const names = await tx.db.all<Pick<OrderView, 'id' | 'resellerName' | 'planName' | 'panelName'>>(sql`
    SELECT o.id, r.name AS reseller_name, plans.name AS plan_name, panels.name AS panel_name
    FROM orders o JOIN plans ON plans.id = o.plan_id
      LEFT JOIN resellers r ON r.id = o.reseller_id LEFT JOIN panels ON panels.id = o.panel_id
    WHERE o.id IN ${ids}`);
  const groups = await tx.db.all<{ orderId: number; state: AccountState; accounts: number }>(sql`
    SELECT order_id, state, COUNT(*) AS accounts
    FROM (SELECT order_id, ${accountState} AS state FROM configs c WHERE order_id IN ${ids}) AS states
    GROUP BY order_id, state`);
  return (order) => {
    const named = names.find(({ id }) => id === order.id);
    if (!named) throw new Error(`Order ${order.id} has no view.`);
    const counts = { waiting: 0, created: 0, failed: 0, cancelled: 0 };
    for (const group of groups) if (group.orderId === order.id) counts[group.state] = group.accounts;
    return {
      ...order,
      ...named,
      status: statusOf(counts),
      counts,
      charged: counts.created * order.unitPrice,
      held: counts.waiting * order.unitPrice,
      released: (counts.failed + counts.cancelled) * order.unitPrice,
      createdAt: iso(order.createdAt),
    };
  };
}

export async function orderView(tx: Tx, order: Order): Promise<OrderView> {
  return (await viewsOf(tx, [order]))(order);
}

type AccountRow = Config & { error: Phrase | null; state: AccountState; visible: boolean; own: boolean };

const outOfSight = {
  configId: null,
  username: null,
  subscriptionUrl: null,
  password: null,
  address: null,
  online: null,
  trafficBytes: null,
  expiresAt: null,
  firstUseDays: null,
  resetEvery: null,
  ...worded('error', null),
};

export async function getOrder(tx: Tx, { id }: { id: number }) {
  const order = await orderInScope(tx, id, 'subscribers.view_all');
  const decoding = configs.withFlags('visible', 'own');
  const rows = await tx.db.all<AccountRow>(
    sql`SELECT c.*, ${accountState} AS state,
        (SELECT MAX(last_error) FROM jobs WHERE config_id = c.id AND kind = 'create') AS error,
        ${inScope(tx, sql`reseller_id`, 'subscribers.view_all')} AS visible, ${inScope(tx, sql`reseller_id`)} AS own
      FROM configs c WHERE order_id = ${id} ORDER BY id`,
    { ...decoding, json: [...configs.json, { field: 'error', read: JSON.parse }] },
  );
  const panelOf = await panelsOf(tx.db, rows);
  const homeOf = await homesOf(tx.db, rows);
  const accounts = rows.map((row, position): OrderAccount => {
    const index = position + 1;
    if (!row.visible) return { index, state: row.state, ...outOfSight };
    const state = row.state === 'created' && row.status === 'deleted' ? 'deleted' : row.state;
    const home = homeOf(row);
    const limits = limitsView(sidesOf(row, home).panel);
    const isLine = panelCan(tx, panelOf(row), 'lines');
    const isShown = isLine && row.own && DELIVERED.includes(row.status);
    return {
      index,
      state,
      configId: row.id,
      username: row.username,
      // The link is a credential, so reading the whole book does not show it.
      subscriptionUrl: row.own ? (home?.subscriptionUrl ?? null) : null,
      password: isShown ? passwordOf(tx, row) : null,
      address: isShown ? (home?.address ?? row.staticIp) : null,
      online: isLine ? home?.online === true : null,
      ...limits,
      expiresAt: state === 'created' ? limits.expiresAt : null,
      ...worded('error', row.error),
    };
  });
  return { ...(await orderView(tx, order)), accounts };
}

const sortColumns = {
  createdAt: sql`created_at`,
  quantity: sql`quantity`,
  total: sql`quantity * unit_price`,
};

/** An order is found by its number, plan or reseller. */
function matchesWord(word: string): Sql {
  return anyOf(
    equals(sql`id`, numberIn(word)),
    sql`plan_id IN (SELECT id FROM plans WHERE ${hasWord(word, sql`name`)})`,
    sql`reseller_id IN ${resellersWith(word, sql`name`)}`,
  );
}

export async function listOrders(tx: Tx, input: Parsed<'orders.list'>) {
  const { search, sort } = input;
  const where = allOf(
    await ownedWithin(tx, sql`reseller_id`, input.resellerId, 'subscribers.view_all'),
    everyWord(search, matchesWord),
  );
  const order = orderBy(sort ? [sortColumns[sort], sql`id`] : [sql`id`], input.descending ?? !sort);
  const { items, total } = await tx.db.page(orders, where, order, input);
  return { items: items.map(await viewsOf(tx, items)), total };
}
