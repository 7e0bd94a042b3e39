import { Refusal } from '../../../contract/errors.ts';
import type { JobKind } from '../../../contract/methods/panels.ts';
import { phrase, type Phrase, verbatim } from '../../../contract/phrases/phrase.ts';
import { phraseSchema } from '../../../contract/phrases/worded.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { configTarget, type Config } from '../configs/config.ts';
import { type TermsChange, termsChangeSchema } from '../configs/terms.ts';
import type { Panel } from '../connections/panel.ts';
import {
  announcementSchema,
  DAMAGED,
  purchaseSchema,
  readerOf,
  type Announcement,
  type Damaged,
  type Purchase,
} from './payload.ts';

/** A change that a panel has yet to confirm. It commits with its cause, and is deleted once done. */
export interface Job {
  id: number;
  panelId: number;
  configId: number;
  /** The config's owner when it was queued. */
  resellerId: number | null;
  kind: JobKind;
  /** `failed`: the panel surely refused, and any hold was released. */
  state: 'waiting' | 'failed';
  change: TermsChange | Damaged | null;
  /** What `change` came to, from the moment that it may be sent. */
  purchase: Purchase | Damaged | null;
  newUsername: string | null;
  /** What a `static_ip` job sets, and reserves while it waits. Null releases the address. */
  staticIp: string | null;
  holdId: number | null;
  announcements: Announcement[] | Damaged;
  /** A request may have reached the panel, so only reading the panel can end this job. */
  sent: boolean;
  cancelling: boolean;
  attempts: number;
  lastError: Phrase | null;
  dueAt: number;
  createdAt: number;
}

/** A job whose JSON parsed, and that has what its kind needs. Only such a job is sent. */
export type SoundJob = { [Field in keyof Job]: Exclude<Job[Field], Damaged> };

function damagedPart({ kind, change, purchase, announcements, newUsername }: Job): keyof Job | null {
  if (change === DAMAGED || (kind === 'terms' && change === null)) return 'change';
  if (purchase === DAMAGED) return 'purchase';
  if (announcements === DAMAGED) return 'announcements';
  return kind === 'rename' && !newUsername ? 'newUsername' : null;
}

export const isSound = (job: Job): job is SoundJob => damagedPart(job) === null;

/** For a job that is not sound. */
export const damageOf = (job: Job) => phrase('outbox.damaged', { part: damagedPart(job) ?? '' });

/** Null also where it is damaged. */
export const changeOf = ({ change }: Pick<Job, 'change'>) => (change === DAMAGED ? null : change);

class JobTable extends Table<Job> {
  override readonly json: Table<Job>['json'] = [
    { field: 'change', read: readerOf(termsChangeSchema, () => DAMAGED) },
    { field: 'purchase', read: readerOf(purchaseSchema, () => DAMAGED) },
    { field: 'announcements', read: readerOf(announcementSchema.array(), () => DAMAGED) },
    { field: 'lastError', read: readerOf(phraseSchema, verbatim) },
  ];
}

export const jobs = new JobTable(
  'jobs',
  {
    id: column.id(),
    panelId: column.reference('panels'),
    configId: column.reference('configs'),
    resellerId: column.reference('resellers').nullable(),
    kind: column.text(),
    state: column.text(),
    change: column.json().nullable(),
    purchase: column.json().nullable(),
    newUsername: column.text().nullable(),
    staticIp: column.text().nullable(),
    holdId: column.reference('holds').nullable(),
    announcements: column.json(),
    sent: column.flag(),
    cancelling: column.flag(),
    attempts: column.integer(),
    lastError: column.json().nullable(),
    dueAt: column.bigint(),
    createdAt: column.bigint(),
  },
  {
    indices: [
      { name: 'jobs_due', columns: ['panelId', 'state', 'dueAt', 'id'] },
      { name: 'jobs_config', columns: ['configId', 'state'] },
      {
        name: 'jobs_waiting_hold',
        columns: ['holdId'],
        unique: true,
        where: "state = 'waiting' AND hold_id IS NOT NULL",
      },
      { name: 'jobs_waiting_by_owner', columns: ['resellerId'], where: "state = 'waiting'" },
    ],
  },
);

export type JobDraft = Pick<SoundJob, 'kind' | 'announcements'> &
  Partial<Pick<SoundJob, 'change' | 'newUsername' | 'staticIp' | 'holdId'>>;

/** Only stores the job. Nothing is sent until the transaction has committed. */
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
    resellerId: config.resellerId,
    purchase: null,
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

/** Twice the largest order or bulk action. */
export const MAX_WAITING = 2000;

/** Limits how many changes a reseller may have waiting. Switches and deletions are not checked. */
export async function checkRoomInQueue({ db, caller }: Tx, { resellerId }: Config): Promise<void> {
  if (!caller.reseller) return;
  const waiting = await db.number(
    sql`SELECT COUNT(*) FROM jobs WHERE reseller_id = ${resellerId} AND state = 'waiting'`,
  );
  if (waiting < MAX_WAITING) return;
  const message = phrase('outbox.queueFull', { max: MAX_WAITING });
  throw new Refusal('limit_reached', message);
}

/** A config's changes of terms that are still to be made, in their order. A damaged one will never be. */
export async function waitingPurchases({ db }: Tx, { id }: Config): Promise<SoundJob[]> {
  const waiting = await db.select(
    jobs,
    sql`config_id = ${id} AND kind = 'terms' AND state = 'waiting' AND NOT cancelling ORDER BY sent DESC, id`,
  );
  return waiting.filter(isSound);
}

export interface DeliveryResult {
  /** Undefined for a config that is on no panel. */
  panel: Panel | undefined;
  attempts: number;
  lastError: Phrase | null;
  succeeded: boolean;
}

/** No request was needed: there is no panel, or it already agrees. */
export function withoutRequest(panel?: Panel): DeliveryResult {
  return { panel, attempts: 0, lastError: null, succeeded: true };
}

/** No request was possible. */
export function withoutUser(panel: Panel, { username }: Config) {
  return { panel, attempts: 0, lastError: phrase('outbox.userGone', { username }), succeeded: false };
}

/** For an audit row's `meta`. Programs read `last_error` as English text. */
export function lastErrorMeta(error: Phrase | null) {
  return error ? { last_error: inEnglish(error), last_error_phrase: error } : { last_error: null };
}

export async function announce(tx: Tx, config: Config, announcement: Announcement, outcome: DeliveryResult) {
  const meta = {
    ...announcement.meta,
    reason: announcement.reason ?? null,
    remote_success: outcome.succeeded,
    attempts: outcome.attempts,
    ...lastErrorMeta(outcome.lastError),
    panel_id: outcome.panel?.id ?? null,
    panel_type_used: outcome.panel?.kind ?? null,
  };
  const sentence = outcome.succeeded
    ? announcement.sentence
    : phrase('outbox.pending', { sentence: announcement.sentence });
  await audit(tx, { ...announcement, target: configTarget(config), sentence, meta });
}

/**
 * A config's changes go in order, and one that was sent goes before an older one that is retried.
 * Switching it off never waits behind a stuck purchase.
 */
export function dueBy(time: number): Sql {
  return sql`state = 'waiting' AND due_at <= ${time} AND (kind = 'align' OR NOT EXISTS (
    SELECT 1 FROM jobs earlier WHERE earlier.config_id = jobs.config_id AND earlier.state = 'waiting'
      AND earlier.kind <> 'align' AND (earlier.sent > jobs.sent OR earlier.sent = jobs.sent AND earlier.id < jobs.id)))`;
}
