import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import type { Tx } from '../tx.ts';
import { idsOnPath, resellers, type Chain, type Reseller } from './reseller.ts';

/** A condition: `path` starts with `top`. A range, unlike LIKE, uses the index. A tilde sorts after a digit. */
export function pathWithin(path: Sql, top: Sql): Sql {
  return sql`(${path} >= ${top} AND ${path} < ${top} || '~')`;
}

/** A condition on `resellers`: this one and all below it. */
export function underPath({ path }: Pick<Reseller, 'path'>): Sql {
  return pathWithin(sql`path`, sql`${path}`);
}

/** A condition on any table: `column` names this reseller or one below it. */
export function inSubtree(column: Sql, reseller: Pick<Reseller, 'path'>): Sql {
  return sql`${column} IN (SELECT id FROM resellers WHERE ${underPath(reseller)})`;
}

/** Looks up a loaded chain by its last reseller's id. */
export type Chains = (resellerId: number | null) => Chain;

/** Loads the ancestors of any number of resellers in one query. The chains share their rows. */
export async function chainsOf(db: Db, known: readonly Reseller[]): Promise<Chains> {
  const byId = new Map(known.map((reseller) => [reseller.id, reseller]));
  const missing = new Set(known.flatMap(({ path }) => idsOnPath(path)).filter((id) => !byId.has(id)));
  if (missing.size > 0) {
    for (const ancestor of await db.select(resellers, sql`id IN ${[...missing]}`))
      byId.set(ancestor.id, ancestor);
  }
  return (resellerId) => {
    const path = resellerId === null ? '' : (byId.get(resellerId)?.path ?? '');
    return idsOnPath(path).flatMap((id) => byId.get(id) ?? []);
  };
}

export async function chainOf(db: Db, reseller: Reseller | null): Promise<Chain> {
  return reseller ? (await chainsOf(db, [reseller]))(reseller.id) : [];
}

/** The chains of whoever owns these rows. */
export async function ownerChains(db: Db, rows: readonly { resellerId: number | null }[]): Promise<Chains> {
  const ids = [...new Set(rows.flatMap((row) => row.resellerId ?? []))];
  return chainsOf(db, ids.length === 0 ? [] : await db.select(resellers, sql`id IN ${ids}`));
}

/** The reseller that owns a row, or null for the operator. */
export async function ownerOf(
  db: Db,
  { resellerId }: { resellerId: number | null },
): Promise<Reseller | null> {
  return resellerId === null ? null : db.get(resellers, resellerId);
}

/** Marks a whole subtree's screens out of date, as what it inherits has changed. */
export async function touchSubtree(tx: Tx, reseller: Reseller): Promise<void> {
  const below = await tx.db.all<{ id: number }>(sql`SELECT id FROM resellers WHERE ${underPath(reseller)}`);
  for (const { id } of below) tx.effects.changed.add(id);
}

export function checkDepth(tx: Tx, depth: number): void {
  const max = tx.settings['reseller.max_depth'];
  if (depth > max) {
    throw new Refusal('max_depth', phrase('access.maxDepth', { max }), 'parentId');
  }
}
