import type { JobKind } from '../../../contract/methods/panels.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { TermsChange } from '../configs/terms.ts';
import { changeOf, type Job } from './job.ts';

/** Ends the sentence "The panel was asked to ...". */
export function errandOf(job: Pick<Job, 'kind' | 'change'>, username: string): Phrase {
  const jobs: Record<JobKind, Phrase> = {
    create: phrase('outbox.toCreate', { username }),
    terms: phrase('outbox.toChange', { username }),
    align: phrase('outbox.toUpdate', { username }),
    new_link: phrase('outbox.toReplaceLink', { username }),
    rename: phrase('outbox.toRename', { username }),
    static_ip: phrase('outbox.toChangeStaticIp', { username }),
    hand_over: phrase('links.toHandOver', { username }),
    delete: phrase('outbox.toRemove', { username }),
  };
  const changes: Record<TermsChange['kind'], Phrase> = {
    start: phrase('outbox.toChangePlan', { username }),
    renew: phrase('outbox.toRenew', { username }),
    add_traffic: phrase('outbox.toAddTraffic', { username }),
    extend: phrase('outbox.toExtend', { username }),
    set: phrase('outbox.toSetLimits', { username }),
    reset: phrase('outbox.toResetUsage', { username }),
  };
  const change = changeOf(job);
  return job.kind === 'terms' && change ? changes[change.kind] : jobs[job.kind];
}

/** A panel's error as it reads after a sentence that has already said who refused. */
export function bareReason(error: Phrase): Phrase {
  const reason = error.values?.reason;
  return error.key === 'panels.refused' && typeof reason === 'string'
    ? phrase('outbox.bareReason', { reason })
    : error;
}
