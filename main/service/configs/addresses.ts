import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { panelsOf } from '../connections/panel.ts';
import { isOnPanel } from '../homes/home.ts';
import { panelCan } from './abilities.ts';
import { configs, type Config } from './config.ts';

export const WAITING_STATIC_IP = sql`kind = 'static_ip' AND state = 'waiting'`;

/** A waiting sale reserves its address, and a deleted line keeps its own until its router has let go. */
export async function checkAddressFree(tx: Tx, config: Config, address: string): Promise<void> {
  const found = await tx.db.select(
    configs,
    sql`(static_ip = ${address} AND (status <> 'deleted' OR ${isOnPanel}))
      OR id IN (SELECT config_id FROM jobs WHERE ${WAITING_STATIC_IP} AND jobs.static_ip = ${address})`,
  );
  const panelOf = await panelsOf(tx.db, found);
  const holder = found.find((each) => each.status !== 'deleted' || panelCan(tx, panelOf(each), 'lines'));
  if (!holder) return;

  throw new Refusal(
    'conflict',
    holder.id === config.id
      ? phrase('configs.addressHeldByThis', { address })
      : phrase('configs.addressHeldByOther', { address }),
    'address',
  );
}
