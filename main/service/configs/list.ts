import { DAY } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { Tx } from '../../kernel/tx.ts';
import { withHome } from '../homes/home.ts';
import { ownedWithin, scopeRoot } from '../../kernel/access/scope.ts';
import { findPage, sizeOf } from '../../platform/store/paging.ts';
import { allOf, contains, equals, orderBy, sql, unindexed } from '../../platform/store/sql.ts';
import { configs } from './config.ts';
import { hasMark } from './marks.ts';
import { configViews } from './view.ts';

const sortKeys = {
  username: [sql`username`, sql`id`],
  status: [sql`status`, sql`id`],
  usedBytes: [sql`used_bytes`, sql`id`],
  expiresAt: [sql`expires_at`, sql`id`],
  createdAt: [sql`id`],
};

const waits = sql`id IN (SELECT config_id FROM jobs WHERE state = 'waiting')`;
const isUnreachable = withHome(sql`unreachable`);

/** Finds a config by its own text, or by its customer's name. */
function searchOf(search: string | undefined) {
  const inText = contains(search, sql`username`, sql`comment`, sql`static_ip`);
  const named = contains(search, sql`name`);
  if (!search || !inText || !named) return undefined;
  const matches = unindexed(
    sql`${inText} OR EXISTS (SELECT 1 FROM customers WHERE customers.id = customer_id AND (${named}))`,
  );
  return { matches };
}

export async function listConfigs(tx: Tx, input: Parsed<'configs.list'>) {
  const { status, pending, unreachable, expiresWithinDays: days, sort = 'createdAt' } = input;
  // The lists' indexes leave out deleted configs, and serve only a query that says so too.
  const isListed = status === 'deleted' ? sql`status = 'deleted'` : sql`status <> 'deleted'`;
  const ofStatus = equals(sql`status`, status);
  const expiring = days !== undefined && sql`expires_at > ${tx.now} AND expires_at <= ${tx.now + days * DAY}`;
  const owned = await ownedWithin(tx, sql`reseller_id`, input.resellerId, 'subscribers.view_all');
  const isScoped = input.resellerId !== undefined || scopeRoot(tx, 'subscribers.view_all') !== null;
  const filters = allOf(
    equals(sql`panel_id`, input.panelId),
    equals(sql`plan_id`, input.planId),
    pending === false && sql`NOT ${waits}`,
    unreachable === false && sql`NOT ${isUnreachable}`,
    expiring,
  );
  // The index of owners holds the panel, the plan and the expiry too.
  const broad = allOf(owned, ofStatus, isScoped ? unindexed(filters) : filters);
  const narrow = [
    equals(sql`order_id`, input.orderId),
    equals(sql`customer_id`, input.customerId),
    pending && waits,
    unreachable && isUnreachable,
    input.mark && hasMark[input.mark],
  ];
  const isNarrow = narrow.some(Boolean);
  const where = isNarrow ? allOf(...narrow, unindexed(allOf(isListed, broad))) : allOf(isListed, broad);
  const rows = { from: sql`configs`, id: sql`id`, where };
  const found = searchOf(input.search);
  const inOrder = sort === 'expiresAt' ? expiring : (sort === 'createdAt' || sort === 'status') && ofStatus;
  const canWalk = !isNarrow && status !== 'deleted';
  const { rest, count } = await findPage(
    tx.db,
    {
      ...rows,
      where: allOf(where, found?.matches),
      walk: canWalk ? allOf(isListed, inOrder, unindexed(broad), found?.matches) : undefined,
      order: orderBy(sortKeys[sort], input.descending ?? !input.sort),
      size: await sizeOf(tx.db, rows.from),
      isCostly: found !== undefined,
    },
    input,
  );
  return { items: await configViews(tx, await tx.db.select(configs, rest)), ...count };
}
