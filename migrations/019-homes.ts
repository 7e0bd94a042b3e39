import type { QueryRunner } from 'typeorm';
import { isPostgres, runScript } from './dialect.ts';
import { migration } from './migration.ts';

const moved = [
  'on_panel',
  'remote_identity',
  'counter',
  'last_reading',
  'confirmed',
  'requested',
  'differences',
  'cut_by_panel',
  'subscription_url',
  'connection_id',
  'online',
  'address',
  'pinged_at',
  'unreachable',
];

// No reading is carried over, so the next sync takes a fresh look at every user.
const homes = `
CREATE TABLE homes (
  id $ID,
  config_id INTEGER NOT NULL REFERENCES configs,
  panel_id INTEGER NOT NULL REFERENCES panels,
  username TEXT NOT NULL,
  present BOOLEAN NOT NULL,
  identity TEXT,
  counter BIGINT,
  earlier_bytes BIGINT NOT NULL,
  next_reset_at BIGINT,
  last_reading TEXT,
  confirmed TEXT,
  requested TEXT,
  buying BOOLEAN NOT NULL,
  differences TEXT,
  cut BOOLEAN NOT NULL,
  came_off BOOLEAN NOT NULL DEFAULT FALSE,
  has_next_plan BOOLEAN NOT NULL DEFAULT FALSE,
  subscription_url TEXT,
  link_stamp TEXT,
  connection_id TEXT,
  online BOOLEAN NOT NULL,
  address TEXT,
  pinged_at BIGINT NOT NULL,
  unreachable BOOLEAN NOT NULL,
  UNIQUE (config_id, panel_id)
);
INSERT INTO homes (
  config_id, panel_id, username, present, identity, counter, earlier_bytes, confirmed, requested, buying,
  differences, cut, subscription_url, connection_id, online, address, pinged_at, unreachable
)
SELECT id, panel_id, username, on_panel, remote_identity, counter, 0, confirmed, requested, FALSE,
  differences, cut_by_panel, NULLIF(subscription_url, ''), connection_id, online, address, pinged_at, unreachable
FROM configs WHERE panel_id IS NOT NULL ORDER BY id;
UPDATE homes SET came_off = TRUE WHERE present AND config_id IN (
  SELECT id FROM configs WHERE disabled_by IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM audit WHERE target_type = 'config' AND target_id = configs.id
      AND (action = 'config_manual_disabled' OR action = 'config_change_requested' AND reason IS NOT NULL)));
CREATE INDEX homes_present ON homes (panel_id, id) WHERE present;
CREATE INDEX homes_by_name ON homes (username);
CREATE INDEX homes_differing ON homes (panel_id, config_id) WHERE differences IS NOT NULL;
CREATE INDEX homes_cut ON homes (config_id) WHERE cut;
CREATE INDEX homes_unreachable ON homes (config_id) WHERE unreachable;

DROP INDEX configs_panel;
DROP INDEX configs_differing;
DROP INDEX configs_unreachable;
DROP INDEX configs_unreachable_by_owner;
DROP INDEX configs_on_panel;
DROP INDEX configs_linkless;
${moved.map((column) => `ALTER TABLE configs DROP COLUMN ${column};`).join('\n')}`;

// `paid` was one sum for the present term. It is shared out over the payments, newest first, and the rest is spent.
const credit = `
CREATE TABLE spent_payments (
  entry_id INTEGER PRIMARY KEY REFERENCES entries,
  amount BIGINT NOT NULL
);
INSERT INTO spent_payments (entry_id, amount)
SELECT id, CASE WHEN type = 'reset_fup' OR beyond > standing THEN standing ELSE beyond END FROM (
  SELECT id, type, standing,
    SUM(CASE WHEN type = 'reset_fup' THEN 0 ELSE standing END) OVER (PARTITION BY config_id ORDER BY id DESC) - paid AS beyond
  FROM (
    SELECT sale.id, sale.type, sale.config_id, configs.paid,
      sale.amount - (SELECT COALESCE(SUM(amount), 0) FROM entries back WHERE back.refunds_id = sale.id) AS standing
    FROM entries sale JOIN configs ON configs.id = sale.config_id
    WHERE sale.type IN ('new', 'renewal', 'change_service', 'prepaid_card', 'data_topup', 'refill', 'reset_fup')
      AND sale.reverses_id IS NULL AND NOT EXISTS (SELECT 1 FROM entries undone WHERE undone.reverses_id = sale.id)
  ) payments
) shared
WHERE type = 'reset_fup' OR beyond > 0;
ALTER TABLE configs DROP COLUMN paid;`;

const terms = `
ALTER TABLE configs ADD COLUMN first_use_ms BIGINT;
ALTER TABLE configs ADD COLUMN reset_every TEXT;
ALTER TABLE configs ADD COLUMN extra_bytes BIGINT NOT NULL DEFAULT 0;
ALTER TABLE configs ADD COLUMN restored_bytes BIGINT NOT NULL DEFAULT 0;
CREATE INDEX configs_uid ON configs (uid);
CREATE INDEX configs_without_plan ON configs (id) WHERE plan_id IS NULL AND NOT free_form;
ALTER TABLE plans ADD COLUMN starts_on_first_use BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE plans ADD COLUMN reset_every TEXT;
UPDATE card_batches SET plan = '{"startsOnFirstUse":false,"resetEvery":null,' || SUBSTR(plan, 2);
ALTER TABLE panels ADD COLUMN credential TEXT NOT NULL DEFAULT 'login';

ALTER TABLE unknown_users ADD COLUMN first_use_ms BIGINT;
ALTER TABLE unknown_users ADD COLUMN reset_every TEXT;
ALTER TABLE unknown_users ADD COLUMN marker_uid TEXT;
CREATE INDEX unknown_users_marked ON unknown_users (marker_uid) WHERE marker_uid IS NOT NULL;
CREATE INDEX unknown_users_identity ON unknown_users (panel_id, identity);

ALTER TABLE jobs ADD COLUMN purchase TEXT;
ALTER TABLE jobs ADD COLUMN reseller_id INTEGER REFERENCES resellers;
UPDATE jobs SET reseller_id = (SELECT reseller_id FROM configs WHERE configs.id = jobs.config_id);
CREATE INDEX jobs_waiting_by_owner ON jobs (reseller_id) WHERE state = 'waiting';
CREATE TABLE job_endings (
  id INTEGER PRIMARY KEY,
  config_id INTEGER NOT NULL REFERENCES configs,
  state TEXT NOT NULL,
  cancelled_too_late BOOLEAN NOT NULL,
  message TEXT,
  ended_at BIGINT NOT NULL
);
CREATE INDEX job_endings_by_age ON job_endings (ended_at);`;

/** The JSON of a job in schema 18, and what its config and panel had. */
interface OldJob {
  id: number;
  kind: string;
  change: string;
  terms: string | null;
  announcements: string;
  config_id: number;
  in_flight: number;
  confirmed: string | null;
  differences: string | null;
  enforces: number;
  /** PostgreSQL's driver gives these as text. */
  used_bytes: number | string;
  lifetime_bytes: number | string;
  created_at: number | string;
}

/** A request that may have reached its panel keeps what was sent, so that a reading can still settle it. */
function purchaseOf(job: OldJob) {
  const { reset, paid, clearedBefore: _, ...sold } = JSON.parse(job.terms ?? '{}');
  const plain = { firstUseMs: null, resetEvery: null };
  const { limitBytes = null, expiresAt = null } = {
    ...JSON.parse(job.confirmed ?? '{}'),
    ...JSON.parse(job.differences ?? '{}'),
  };
  const sent = {
    limitBytes: job.enforces && limitBytes !== null ? sold.trafficBytes : limitBytes,
    expiresAt: job.enforces && expiresAt !== null ? sold.expiresAt : expiresAt,
    ...plain,
  };
  return {
    at: Number(job.created_at),
    terms: { ...sold, ...plain, extraBytes: 0 },
    reset,
    cost: 'plan' in JSON.parse(job.change) ? paid : null,
    before: { limitBytes, expiresAt, ...plain },
    after: sent,
    usedBytes: Number(job.used_bytes),
    lifetimeBytes: Number(job.lifetime_bytes),
    carriedBytes: 0,
    earlierBytes: 0,
    stage: 'sent',
  };
}

async function convertJobs(runner: QueryRunner): Promise<void> {
  const set = (column: string, value: unknown, id: number) =>
    runner.query(`UPDATE jobs SET ${column} = ${isPostgres(runner) ? '$1' : '?'} WHERE id = ${id}`, [
      JSON.stringify(value),
    ]);
  const old: OldJob[] = await runner.query(`
    SELECT j.id, j.kind, j.change, j.terms, j.announcements, j.config_id, j.created_at,
      h.confirmed, h.differences, c.used_bytes, c.lifetime_bytes,
      CASE WHEN j.sent AND j.state = 'waiting' AND j.terms IS NOT NULL THEN 1 ELSE 0 END AS in_flight,
      CASE WHEN p.enforces_limits THEN 1 ELSE 0 END AS enforces
    FROM jobs j JOIN configs c ON c.id = j.config_id JOIN homes h ON h.config_id = c.id JOIN panels p ON p.id = j.panel_id
    WHERE j.change IS NOT NULL`);
  for (const job of old) {
    const { usedBytes, refund = 0, ...change } = JSON.parse(job.change);
    if (change.plan) change.plan = { ...change.plan, startsOnFirstUse: false, resetEvery: null };
    // Only a plan change was quoted at some usage.
    if (usedBytes !== undefined)
      change.exchange = { fee: JSON.parse(job.announcements)[0]?.meta?.fee ?? 0, refund };
    await set('change', change, job.id);
    if (!job.in_flight) continue;
    await set('purchase', purchaseOf(job), job.id);
    if (job.kind !== 'terms') continue;
    await runner.query(`UPDATE homes SET buying = TRUE WHERE config_id = ${job.config_id}`);
  }
  await runner.query('ALTER TABLE jobs DROP COLUMN terms');
}

export const homesAndTerms = migration(19, 'Homes', async (runner) => {
  await runScript(runner, homes + credit + terms);
  await convertJobs(runner);
});
