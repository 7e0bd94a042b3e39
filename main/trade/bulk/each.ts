import { Refusal } from '../../../contract/errors.ts';
import type { BulkResult } from '../../../contract/methods/bulk.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { allOrNothing } from '../../kernel/transactor.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Config } from '../../service/configs/config.ts';
import { configInScope } from '../../service/configs/find.ts';

/** Gives the price, if it sold something. */
type Step = (config: Config) => Promise<number | null>;

/** Takes each config once, in the order given. A refusal is listed and stops no other; a fault stops all. */
export async function tryEach(tx: Tx, ids: number[], step: Step): Promise<BulkResult> {
  const result: BulkResult = { done: [], refused: [], total: 0 };
  for (const id of new Set(ids)) {
    let username: string | null = null;
    try {
      const config = await configInScope(tx, id);
      username = config.username;
      const price = await step(config);
      const jobId = await tx.db.number(
        sql`SELECT MAX(id) FROM jobs WHERE config_id = ${id} AND state = 'waiting'`,
      );
      result.done.push({ id, username, price, pending: jobId > 0, ...(jobId > 0 && { jobId }) });
      result.total += price ?? 0;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      result.refused.push({ id, username, code: error.code, ...worded('message', error.phrase) });
    }
  }
  return result;
}

/** Runs a use case for each config. One that is refused keeps none of its writes. */
export function sellEach(tx: Tx, ids: number[], sell: (tx: Tx, config: Config) => Promise<number | null>) {
  return tryEach(tx, ids, (config) => allOrNothing(tx, (inner) => sell(inner, config)));
}

/** The same for a use case that costs nothing. */
export function changeEach(tx: Tx, ids: number[], change: (tx: Tx, config: Config) => Promise<unknown>) {
  return sellEach(tx, ids, (inner, config) => change(inner, config).then(() => null));
}
