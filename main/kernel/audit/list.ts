import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { AuditView } from '../../../contract/methods/audit.ts';
import { areMany, sizeOf, type Listing } from '../../platform/store/paging.ts';
import { allOf, equals, sql, unindexed, type Sql } from '../../platform/store/sql.ts';
import { ownedWithin } from '../access/scope.ts';
import { withinDays } from '../book/book.ts';
import { longList } from '../long-list.ts';
import type { Tx } from '../tx.ts';
import { auditRows, sentenceOf, type AuditRow } from './audit.ts';
import { auditSearch } from './search.ts';

/** A search in another language reads each row's phrase, which takes longer than matching its text. */
const PHRASES_PER_SLICE = 4000;

function auditView(tx: Tx, row: AuditRow): AuditView {
  const { id, actor, actedAs, action, targetType, targetId, reason } = row;
  // A reseller must not see the IP addresses of the operator or of its parents.
  const address = tx.caller.reseller ? null : row.address;
  const meta: AuditView['meta'] = JSON.parse(row.meta);
  return {
    id,
    at: iso(row.at),
    actor,
    actedAs,
    address,
    action,
    targetType,
    targetId,
    reason,
    ...sentenceOf(row),
    meta,
  };
}

/** The operator has acted as few resellers. For the others the OR is left out, so one index gives the rows in order. */
async function doneBy({ db }: Tx, actor: string): Promise<Sql> {
  const actedAs = sql`acted_as IS NOT NULL AND LOWER(acted_as) = ${actor}`;
  const isActedAs = await db.exists(sql`SELECT 1 FROM audit WHERE ${actedAs}`);
  return isActedAs ? sql`LOWER(actor) = ${actor} OR (${actedAs})` : sql`LOWER(actor) = ${actor}`;
}

async function listingOf(tx: Tx, input: Parsed<'audit.list'>): Promise<Listing> {
  const { actor, resellerId } = input;
  const owned = await ownedWithin(tx, sql`reseller_id`, resellerId);
  const isDated = input.from !== undefined || input.to !== undefined;
  const filters = [
    equals(sql`action`, input.action),
    equals(sql`target_type`, input.targetType),
    equals(sql`target_id`, input.targetId),
    equals(sql`reason`, input.reason),
    actor !== undefined && (await doneBy(tx, actor.toLowerCase())),
    isDated && withinDays(tx.book, sql`at`, input),
  ];
  const isFiltered = filters.some(Boolean);
  const isScoped = tx.caller.reseller !== null || resellerId !== undefined;
  const table = { from: sql`audit`, id: sql`id` };
  // Each filter's index holds the owner too, so only a small subtree is better found by its own.
  const isWide = isScoped && isFiltered && (await areMany(tx.db, { ...table, where: owned }));
  const size = await sizeOf(tx.db, table.from);
  return {
    ...table,
    size,
    idsPerSlice: input.language === 'en' ? undefined : PHRASES_PER_SLICE,
    where: allOf(isWide ? unindexed(owned) : owned, ...filters),
    walk: allOf(unindexed(owned), ...filters),
    sortKey: isDated ? sql`at` : undefined,
    descending: input.descending ?? true,
    isCostly: isScoped && isFiltered,
    // The chain numbers its rows from 1 without a gap.
    total: isScoped || isFiltered ? undefined : size,
  };
}

export const listAudit = longList({
  listingOf,
  matching: (search, { language }) => auditSearch(search, language),
  itemsOf: async (tx, rest) => (await tx.db.select(auditRows, rest)).map((row) => auditView(tx, row)),
});
