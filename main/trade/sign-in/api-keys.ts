import { iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { requirePermission } from '../../kernel/access/authorize.ts';
import type { Identity } from '../../kernel/access/caller.ts';
import { inScope, resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { ownedBy, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { hashOfToken, newToken } from '../../platform/secrets/tokens.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

interface ApiKey {
  id: number;
  resellerId: number | null;
  name: string;
  hash: string;
  createdAt: number;
  revokedAt: number | null;
}

export const apiKeys = new Table<ApiKey>('api_keys', {
  id: column.id(),
  resellerId: column.reference('resellers').nullable(),
  name: column.text(),
  hash: column.text().unique(),
  createdAt: column.bigint(),
  revokedAt: column.bigint().nullable(),
});

const MAX_LIVE_KEYS = 50;

/** Whoever may set a reseller's password may also manage its keys. */
async function holderInReach(tx: Tx, resellerId: number | null | undefined): Promise<Reseller | null> {
  const holder = await resellerOrCaller(tx, resellerId);
  if (holder?.id !== tx.caller.reseller?.id) requirePermission(tx, 'resellers.edit');
  return holder;
}

export async function createKey(tx: Tx, input: Parsed<'keys.create'>) {
  const { name } = input;
  const holder = await holderInReach(tx, input.resellerId);
  const live = await tx.db.number(
    sql`SELECT COUNT(*) FROM api_keys WHERE ${ownedBy(holder?.id ?? null)} AND revoked_at IS NULL`,
  );
  if (live >= MAX_LIVE_KEYS)
    throw new Refusal('limit_reached', phrase('signIn.tooManyKeys', { max: MAX_LIVE_KEYS }));

  const key = `tw_${newToken(tx.services.random)}`;
  const resellerId = holder?.id ?? null;
  const { id } = await tx.db.insert(apiKeys, {
    resellerId,
    name,
    hash: hashOfToken(key),
    createdAt: tx.now,
    revokedAt: null,
  });
  await audit(tx, {
    action: 'key_created',
    target: { type: 'key', id, resellerId },
    sentence: holder
      ? phrase('signIn.keyMadeFor', { name, holder: holder.name })
      : phrase('signIn.keyMade', { name }),
  });
  return { id, key };
}

export async function listKeys(tx: Tx, input: Parsed<'keys.list'>) {
  const holder = await holderInReach(tx, input.resellerId);
  const { items, total } = await tx.db.page(
    apiKeys,
    ownedBy(holder?.id ?? null),
    sql`revoked_at IS NOT NULL, id DESC`,
    input,
  );
  return {
    items: items.map(({ id, name, createdAt, revokedAt }) => ({
      id,
      name,
      createdAt: iso(createdAt),
      revokedAt: iso(revokedAt),
    })),
    total,
  };
}

export async function revokeKey(tx: Tx, { id }: { id: number }) {
  const key = await tx.db.first(apiKeys, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`)}`);
  if (!key) throw new Refusal('not_found', phrase('signIn.keyMissing', { id }));
  const { resellerId } = key;
  await holderInReach(tx, resellerId);
  if (key.revokedAt !== null) return {};
  await tx.db.update(apiKeys, key, { revokedAt: tx.now });
  await audit(tx, {
    action: 'key_revoked',
    target: { type: 'key', id, resellerId },
    sentence: phrase('signIn.keyRevoked', { name: key.name }),
  });
  return {};
}

export async function identifyKey(db: Db, key: string): Promise<Identity | null> {
  const found = await db.first(apiKeys, sql`hash = ${hashOfToken(key)} AND revoked_at IS NULL`);
  return found ? { resellerId: found.resellerId } : null;
}
