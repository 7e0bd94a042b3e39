import type { BulkResult } from '../../../contract/methods/bulk.ts';
import type { JobOutcome } from '../../../contract/methods/panels.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';

/** `messagePhrase` says why it still waits. */
export type Accepted = BulkResult['done'][number] & {
  cancelledTooLate?: boolean;
  messagePhrase?: Phrase | null;
};

/** A bulk result as it stands now. */
export interface Standing {
  done: Accepted[];
  waiting?: Accepted[];
  /** `messagePhrase` is null for one that was cancelled. */
  refused: { id: number; username: string | null; messagePhrase: Phrase | null }[];
}

/** A change counts as done only once its panel has confirmed it. */
export function standingOf(result: BulkResult, outcomes: JobOutcome[]): Required<Standing> {
  const byId = new Map(outcomes.map((outcome) => [outcome.id, outcome]));
  const standing: Required<Standing> = { done: [], waiting: [], refused: [] };
  for (const row of result.done) {
    if (row.jobId === undefined) {
      standing.done.push(row);
      continue;
    }
    const { state = 'waiting', messagePhrase = null, cancelledTooLate } = byId.get(row.jobId) ?? {};
    const followed = { ...row, pending: false };
    if (state === 'done') standing.done.push({ ...followed, cancelledTooLate });
    else if (state === 'waiting') standing.waiting.push({ ...followed, messagePhrase });
    else
      standing.refused.push({
        id: row.id,
        username: row.username,
        messagePhrase: state === 'refused' ? messagePhrase : null,
      });
  }
  standing.refused.push(...result.refused);
  return standing;
}

export const shortOfFunds = ({ refused }: BulkResult) =>
  refused.filter(({ code }) => code === 'insufficient_funds').map(({ id }) => id);

/** A config's result from the second try replaces its refusal from the first. */
export function withSecondTry(first: BulkResult, second: BulkResult): BulkResult {
  const tried = new Set([...second.done, ...second.refused].map(({ id }) => id));
  return {
    done: [...first.done, ...second.done],
    refused: [...first.refused.filter(({ id }) => !tried.has(id)), ...second.refused],
    total: first.total + second.total,
  };
}
