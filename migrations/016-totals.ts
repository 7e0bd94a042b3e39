import type { QueryRunner } from 'typeorm';
import { startOfDay } from '../contract/dates.ts';
import { addTrigger, runScript } from './dialect.ts';
import { migration } from './migration.ts';

// In both tables, the id 0 stands for the operator, or for no plan.
const schema = `
CREATE TABLE income_totals (
  subject TEXT NOT NULL CHECK (subject IN ('reseller', 'plan')),
  subject_id INTEGER NOT NULL,
  day TEXT NOT NULL,
  sales BIGINT NOT NULL,
  refunds BIGINT NOT NULL,
  bonuses BIGINT NOT NULL,
  postings BIGINT NOT NULL,
  PRIMARY KEY (subject, subject_id, day)
);

CREATE TABLE owner_counts (
  owner_id INTEGER PRIMARY KEY,
  live_configs INTEGER NOT NULL,
  active_configs INTEGER NOT NULL,
  orders INTEGER NOT NULL
);

CREATE INDEX configs_active_by_owner ON configs (reseller_id, status, expires_at) WHERE status = 'active';
CREATE INDEX configs_unreachable_by_owner ON configs (reseller_id, unreachable) WHERE unreachable;
CREATE INDEX resellers_blocked ON resellers (path) WHERE suspended_by IS NOT NULL OR quota_block IS NOT NULL;
CREATE INDEX postings_credit_taken ON postings (at, reseller_id, amount, entry_id)
  WHERE account = 'receivable' AND amount > 0;
`;

const credited = (accounts: string) => `CASE WHEN p.account ${accounts} THEN 0 - p.amount ELSE 0 END`;

const accumulate = (subject: string, id: string, lines: string) => `
INSERT INTO income_totals
SELECT '${subject}', ${id}, day, SUM(SUM(sales)) OVER so_far, SUM(SUM(refunds)) OVER so_far,
  SUM(SUM(bonuses)) OVER so_far, SUM(COUNT(*)) OVER so_far
FROM ${lines} GROUP BY ${id}, day
WINDOW so_far AS (PARTITION BY ${id} ORDER BY day ROWS UNBOUNDED PRECEDING)`;

const fillIncome = `
CREATE TEMP TABLE income_lines AS
SELECT COALESCE(e.reseller_id, 0) AS payer_id, COALESCE(e.plan_id, 0) AS plan_id,
  (SELECT day FROM day_starts WHERE starts_at <= p.at ORDER BY starts_at DESC LIMIT 1) AS day,
  ${credited("LIKE 'income:%'")} AS sales, ${credited("= 'refunds'")} AS refunds, ${credited("= 'bonus'")} AS bonuses
FROM postings p JOIN entries e ON e.id = p.entry_id
WHERE p.account LIKE 'income:%' OR p.account IN ('refunds', 'bonus');

CREATE TEMP TABLE lineage AS
WITH RECURSIVE climb (member_id, above_id) AS (
  SELECT id, id FROM resellers
  UNION ALL SELECT member_id, parent_id FROM climb JOIN resellers ON id = above_id WHERE parent_id IS NOT NULL
) SELECT * FROM climb UNION ALL SELECT 0, 0;
CREATE INDEX lineage_member ON lineage (member_id, above_id);

${accumulate('plan', 'plan_id', 'income_lines')};
${accumulate('reseller', 'above_id', 'income_lines JOIN lineage ON member_id = payer_id')};
DROP TABLE income_lines;
DROP TABLE lineage;
DROP TABLE day_starts`;

/** The database does not know the book's zone, so it is told when each day that has entries begins. */
async function listDayStarts(runner: QueryRunner): Promise<void> {
  await runScript(runner, 'CREATE TEMP TABLE day_starts (starts_at BIGINT PRIMARY KEY, day TEXT NOT NULL)');
  const days: { day: string; zone: string }[] = await runner.query(
    'SELECT DISTINCT day, zone FROM account_days, book',
  );
  // The text is pasted in only once `startOfDay` has read it as a date.
  const rows = days.map(({ day, zone }) => `(${startOfDay(day, zone)}, '${day}')`);
  if (rows.length > 0) await runner.query(`INSERT INTO day_starts VALUES ${rows.join()}`);
}

const addCounts = (rows: string) => `
  INSERT INTO owner_counts ${rows} ON CONFLICT (owner_id) DO UPDATE SET
    live_configs = owner_counts.live_configs + excluded.live_configs,
    active_configs = owner_counts.active_configs + excluded.active_configs,
    orders = owner_counts.orders + excluded.orders;`;

const isLive = (row: string) => `CASE WHEN ${row}.status IN ('failed', 'deleted') THEN 0 ELSE 1 END`;
const isActive = (row: string) => `CASE WHEN ${row}.status = 'active' THEN 1 ELSE 0 END`;
const countConfig = (row: 'OLD' | 'NEW', sign: 1 | -1) =>
  addCounts(
    `VALUES (COALESCE(${row}.reseller_id, 0), ${sign} * ${isLive(row)}, ${sign} * ${isActive(row)}, 0)`,
  );

const fillCounts =
  addCounts(`SELECT COALESCE(reseller_id, 0), SUM(${isLive('configs')}), SUM(${isActive('configs')}), 0
    FROM configs GROUP BY reseller_id`) +
  addCounts('SELECT COALESCE(reseller_id, 0), 0, 0, COUNT(*) FROM orders GROUP BY reseller_id');

export const totals = migration(16, 'Totals', async (runner) => {
  await runScript(runner, schema);
  await listDayStarts(runner);
  await runScript(runner, fillIncome);
  await runScript(runner, fillCounts);
  await addTrigger(runner, 'count_new_config', 'INSERT ON configs', countConfig('NEW', 1));
  await addTrigger(
    runner,
    'count_changed_config',
    'UPDATE OF status, reseller_id ON configs',
    countConfig('OLD', -1) + countConfig('NEW', 1),
  );
  await addTrigger(
    runner,
    'count_new_order',
    'INSERT ON orders',
    addCounts('VALUES (COALESCE(NEW.reseller_id, 0), 0, 0, 1)'),
  );
});
