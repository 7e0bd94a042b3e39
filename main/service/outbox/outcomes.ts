import { DAY } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { JobOutcome } from '../../../contract/methods/panels.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { inScope } from '../../kernel/access/scope.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { jobs } from './job.ts';

/** How a job ended. It has the job's id. */
export interface Ending extends Pick<JobOutcome, 'id' | 'state' | 'cancelledTooLate'> {
  message: Phrase | null;
  configId: number;
  endedAt: number;
}

export const endings = new Table<Ending>(
  'job_endings',
  {
    id: column.integer().primary(),
    configId: column.reference('configs'),
    state: column.text(),
    cancelledTooLate: column.flag(),
    message: column.json().nullable(),
    endedAt: column.bigint(),
  },
  { indices: [{ name: 'job_endings_by_age', columns: ['endedAt'] }] },
);

/** The audit log keeps the same for ever. */
const KEPT_FOR = 30 * DAY;

export async function forgetOldEndings({ db, now }: Tx): Promise<void> {
  await db.run(sql`DELETE FROM job_endings WHERE ended_at < ${now - KEPT_FOR}`);
}

/** An id that the caller cannot see is left out, as is one that does not exist. */
export async function jobOutcomes(tx: Tx, { ids }: Parsed<'jobs.outcomes'>) {
  const visible = sql`id IN ${ids} AND EXISTS (
    SELECT 1 FROM configs c WHERE c.id = config_id AND ${inScope(tx, sql`c.reseller_id`)})`;
  const found = new Map<number, JobOutcome>();
  for (const { id, state, cancelledTooLate, message } of await tx.db.select(endings, visible)) {
    found.set(id, { id, state, cancelledTooLate, ...worded('message', message) });
  }
  for (const { id, state, lastError: message } of await tx.db.select(jobs, visible)) {
    found.set(id, {
      id,
      state: state === 'failed' ? 'refused' : 'waiting',
      cancelledTooLate: false,
      ...worded('message', message),
    });
  }
  return { items: [...new Set(ids)].flatMap((id) => found.get(id) ?? []) };
}
