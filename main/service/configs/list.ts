import { DAY } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { ownedWithin, scopeRoot } from '../../kernel/access/scope.ts';
import { longList } from '../../kernel/long-list.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sizeOf, type Listing } from '../../platform/store/paging.ts';
import {
  allOf,
  equals,
  sql,
  unindexed,
  type Sql,
  anyOf,
  everyWord,
  hasWord,
} from '../../platform/store/sql.ts';
import { withHome } from '../homes/home.ts';
import { configs } from './config.ts';
import { hasMark } from './marks.ts';
import { configViews } from './view.ts';

const sortKeys = {
  username: sql`username`,
  status: sql`status`,
  usedBytes: sql`used_bytes`,
  expiresAt: sql`expires_at`,
  createdAt: undefined,
};

const waits = sql`id IN (SELECT config_id FROM jobs WHERE state = 'waiting')`;
const isUnreachable = withHome(sql`unreachable`);

/** Finds a config by its own text, or by its customer's name. */
function matchesWord(word: string): Sql {
  return anyOf(
    hasWord(word, sql`username`, sql`comment`, sql`static_ip`),
    sql`EXISTS (SELECT 1 FROM customers WHERE customers.id = customer_id AND ${hasWord(word, sql`name`)})`,
  );
}

async function listingOf(tx: Tx, input: Parsed<'configs.list'>): Promise<Listing> {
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
  const inOrder = sort === 'expiresAt' ? expiring : (sort === 'createdAt' || sort === 'status') && ofStatus;
  const canWalk = !isNarrow && status !== 'deleted';
  return {
    from: sql`configs`,
    id: sql`id`,
    where,
    walk: canWalk ? allOf(isListed, inOrder, unindexed(broad)) : undefined,
    sortKey: sortKeys[sort],
    descending: input.descending ?? !input.sort,
    size: await sizeOf(tx.db, sql`configs`),
  };
}

export const listConfigs = longList({
  listingOf,
  matching: (search) => everyWord(search, matchesWord),
  itemsOf: async (tx, rest) => configViews(tx, await tx.db.select(configs, rest)),
});
