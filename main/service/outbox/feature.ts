import type { Feature } from '../../kernel/feature.ts';
import { cancelJob, listJobs, retryJob, type ClaimPrepaid } from './manage.ts';
import { jobOutcomes } from './outcomes.ts';

export function outboxFeature(claimPrepaid: ClaimPrepaid) {
  return {
    handlers: {
      'jobs.list': listJobs,
      'jobs.outcomes': jobOutcomes,
      'jobs.retry': (tx, { id }) => retryJob(tx, id, claimPrepaid),
      'jobs.cancel': cancelJob,
    },
  } satisfies Feature;
}
