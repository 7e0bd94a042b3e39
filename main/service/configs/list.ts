import { DAY } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { Tx } from '../../kernel/tx.ts';
import { withHome } from '../homes/home.ts';
import { ownedWithin, scopeRoot } from '../../kernel/access/scope.ts';
import { findText } from '../../kernel/search/text-index.ts';
import { FEW, findPage, idsOf, sizeOf, type Rows } from '../../platform/store/paging.ts';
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
function searchOf(tx: Tx, search: string | undefined, rows: Rows) {
  const inText = contains(search, sql`username`, sql`comment`, sql`static_ip`);
  const named = contains(search, sql`name`);
  if (!search || !inText || !named) return undefined;
  const texts = [search];
  const matches = unindexed(
    sql`${inText} OR EXISTS (SELECT 1 FROM customers WHERE customers.id = customer_id AND (${named}))`,
  );
  const find = async () => {
    const everyCustomer = { from: sql`customers`, id: sql`id`, where: sql`TRUE` };
    const customerIds = await findText(tx, {
      source: 'customers',
      texts,
      rows: everyCustomer,
      matches: named,
    });
    if (customerIds.length > FEW) return idsOf(tx.db, { ...rows, where: allOf(rows.where, matches) });
    const ofCustomers = allOf(sql`customer_id IN ${customerIds}`, unindexed(rows.where));
    return [
      ...(customerIds.length > 0 ? await idsOf(tx.db, { ...rows, where: ofCustomers }) : []),
      ...(await findText(tx, { source: 'configs', texts, rows, matches: inText })),
    ];
  };
  return { matches, find };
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
  // A search reads the rows, which is quickest in the table's own order.
  const searched = isNarrow ? rows : { ...rows, where: allOf(unindexed(isListed), broad) };
  const found = searchOf(tx, input.search, searched);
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
      find: found?.find,
    },
    input,
  );
  return { items: await configViews(tx, await tx.db.select(configs, rest)), ...count };
}
