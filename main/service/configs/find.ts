import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inScope, type ViewAll } from '../../kernel/access/scope.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Home } from '../homes/home.ts';
import { configs, DELIVERED, type Config } from './config.ts';

/** An id outside the caller's subtree answers exactly as one that does not exist. */
export async function configInScope(tx: Tx, id: number, viewAll?: ViewAll): Promise<Config> {
  const config = await tx.db.first(configs, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`, viewAll)}`);
  if (!config) throw new Refusal('not_found', phrase('configs.missing', { id }));
  return config;
}

const notDelivered: Partial<Record<Config['status'], Phrase>> = {
  provisioning: phrase('configs.stillWaiting'),
  failed: phrase('configs.wasRefused'),
};

/** One that can be acted on. */
export async function deliveredConfig(tx: Tx, id: number): Promise<Config> {
  const config = await configInScope(tx, id);
  if (DELIVERED.includes(config.status)) return config;
  const { username } = config;
  const state = notDelivered[config.status];
  throw new Refusal(
    'conflict',
    state ? phrase('configs.notDelivered', { username, state }) : phrase('configs.wasDeleted', { username }),
  );
}

export function refuseIfMissing({ username }: Config, home: Home | undefined): void {
  if (!home?.differences?.missing) return;
  throw new Refusal('conflict', phrase('configs.missingFromPanel', { username }));
}
