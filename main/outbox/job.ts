import type { JobKind } from '../../contract/methods/panels.ts';
import { audit, type AuditEvent } from '../audit/audit.ts';
import { configTarget, type Config } from '../configs/config.ts';
import type { NewTerms, TermsChange } from '../configs/terms.ts';
import type { StoredPanel } from '../connections/connection.ts';
import type { Actor } from '../core/caller.ts';
import type { Tx } from '../core/tx.ts';
import { sql, type Sql } from '../store/sql.ts';
import type { Table } from '../store/table.ts';

/** An audit row that waits for the panel's answer, so that it can say how that went. */
export interface Announcement extends Omit<AuditEvent, 'target'> {
  by: Actor;
}

export interface SentTerms extends NewTerms {
  /** For a usage reset: what earlier resets had taken off the user's counter. More than this shows ours. */
  clearedBefore?: number;
}

/** A change that a panel has yet to confirm. It commits with its cause, and is deleted once done. */
export interface Job {
  id: number;
  panelId: number;
  configId: number;
  kind: JobKind;
  /** `failed`: the panel surely refused, and any hold was released. */
  state: 'waiting' | 'failed';
  change: TermsChange | null;
  /** What `change` came to when it was last sent. */
  terms: SentTerms | null;
  newUsername: string | null;
  /** What a `static_ip` job sets, and reserves while it waits. Null releases the address. */
  staticIp: string | null;
  holdId: number | null;
  announcements: Announcement[];
  /** A request may have reached the panel, so only reading the panel can end this job. */
  sent: boolean;
  cancelling: boolean;
  attempts: number;
  lastError: string | null;
  dueAt: number;
  createdAt: number;
}

export const jobs: Table<Job> = {
  name: 'jobs',
  flags: ['sent', 'cancelling'],
  json: ['change', 'terms', 'announcements'],
};

export type JobDraft = Pick<Job, 'kind' | 'announcements'> &
  Partial<Pick<Job, 'change' | 'newUsername' | 'staticIp' | 'holdId'>>;

/** The network waits for the commit. */
export async function queueJob(tx: Tx, config: Config, draft: JobDraft): Promise<void> {
  if (config.panelId === null) throw new Error(`Config ${config.id} has no panel to send a change to.`);
  await tx.db.insert(jobs, {
    change: null,
    newUsername: null,
    staticIp: null,
    holdId: null,
    ...draft,
    panelId: config.panelId,
    configId: config.id,
    state: 'waiting',
    terms: null,
    sent: false,
    cancelling: false,
    attempts: 0,
    lastError: null,
    dueAt: 0,
    createdAt: tx.now,
  });
  tx.effects.deliver.add(config.panelId);
  tx.effects.changed.add(config.resellerId);
}

export interface Outcome {
  /** Undefined for a config that is on no panel. */
  panel: StoredPanel | undefined;
  attempts: number;
  lastError: string | null;
  succeeded: boolean;
}

/** No request was needed: there is no panel, or it already agrees. */
export function withoutRequest(panel?: StoredPanel): Outcome {
  return { panel, attempts: 0, lastError: null, succeeded: true };
}

export async function announce(tx: Tx, config: Config, announcement: Announcement, outcome: Outcome) {
  const meta = {
    ...announcement.meta,
    reason: announcement.reason ?? null,
    remote_success: outcome.succeeded,
    attempts: outcome.attempts,
    last_error: outcome.lastError,
    panel_id: outcome.panel?.id ?? null,
    panel_type_used: outcome.panel?.kind ?? null,
  };
  const sentence = outcome.succeeded ? announcement.sentence : `${announcement.sentence} (pending on panel)`;
  await audit(tx, { ...announcement, target: configTarget(config), sentence, meta });
}

/** A config's changes go in order, except that switching it off never waits behind a stuck purchase. */
export function dueBy(time: number): Sql {
  return sql`state = 'waiting' AND due_at <= ${time} AND (kind = 'align' OR NOT EXISTS (
    SELECT 1 FROM jobs earlier WHERE earlier.config_id = jobs.config_id AND earlier.id < jobs.id
      AND earlier.state = 'waiting' AND earlier.kind <> 'align'))`;
}
