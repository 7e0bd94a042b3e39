import { createHash } from 'node:crypto';
import { audit } from '../audit/audit.ts';
import type { Identity } from '../core/caller.ts';
import type { Tx } from '../core/tx.ts';
import type { Db } from '../store/db.ts';
import { sql } from '../store/sql.ts';
import type { Table } from '../store/table.ts';

interface ApiKey {
  id: number;
  resellerId: number | null;
  name: string;
  hash: string;
  createdAt: number;
  revokedAt: number | null;
}

const apiKeys: Table<ApiKey> = { name: 'api_keys' };

// A key is 256 random bits, so a fast hash is enough.
const hashOf = (key: string) => createHash('sha256').update(key).digest('base64');

export async function createKey(tx: Tx, { name }: { name: string }) {
  const key = `tw_${tx.services.random(32).toString('base64url')}`;
  const { id } = await tx.db.insert(apiKeys, {
    resellerId: null,
    name,
    hash: hashOf(key),
    createdAt: tx.now,
    revokedAt: null,
  });
  await audit(tx, {
    action: 'key_created',
    target: { type: 'key', id },
    sentence: `Made the API key "${name}"`,
  });
  return { id, key };
}

export async function identifyKey(db: Db, key: string): Promise<Identity | null> {
  const found = await db.first(apiKeys, sql`hash = ${hashOf(key)} AND revoked_at IS NULL`);
  return found ? { resellerId: found.resellerId } : null;
}
