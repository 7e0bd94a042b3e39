import { findPanel } from '../connections/connection.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import { syncOwnPanels } from '../sync/own-panels.ts';
import { cancelJob, listJobs, retryJob } from './manage.ts';
import { jobOutcomes } from './outcomes.ts';

export const outboxHandlers = {
  'jobs.list': listJobs,
  'jobs.outcomes': jobOutcomes,
  'jobs.retry': retryJob,
  'jobs.cancel': cancelJob,

  'sync.own': syncOwnPanels,
  'sync.run': async ({ read, sync }, { panelId }) => {
    if (panelId !== undefined) await read((tx) => findPanel(tx, panelId));
    return { panels: await sync.run(panelId) };
  },
} satisfies FeatureHandlers;
