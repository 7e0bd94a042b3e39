import { Refusal } from '../../../contract/errors.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Home } from '../homes/home.ts';
import { inScope, type ViewAll } from '../../kernel/access/scope.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, DELIVERED, type Config } from './config.ts';

/** An id outside the caller's subtree answers exactly as one that does not exist. */
export async function configInScope(tx: Tx, id: number, viewAll?: ViewAll): Promise<Config> {
  const config = await tx.db.first(configs, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`, viewAll)}`);
  if (!config) throw new Refusal('not_found', `There is no config ${id}.`);
  return config;
}

const notDelivered: Partial<Record<Config['status'], string>> = {
  provisioning: 'is still waiting for its panel',
  failed: 'was refused by its panel',
};

/** One that can be acted on. */
export async function deliveredConfig(tx: Tx, id: number): Promise<Config> {
  const config = await configInScope(tx, id);
  if (DELIVERED.includes(config.status)) return config;
  throw new Refusal('conflict', `${config.username} ${notDelivered[config.status] ?? 'was deleted'}.`);
}

export function refuseIfMissing({ username }: Config, home: Home | undefined): void {
  if (!home?.differences?.missing) return;
  throw new Refusal(
    'conflict',
    `${username} is missing from its panel. The operator can create it there again.`,
  );
}
