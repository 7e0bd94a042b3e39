import { GB } from '../../../contract/bytes.ts';
import { copiedTables, type CopiedTable } from './tables.ts';

/** Raised whenever the tables or views change. */
export const LAYOUT_VERSION = 1;

function createTable({ name, key, columns }: CopiedTable): string {
  const list = Object.entries(columns).map(([column, type]) => `${column} ${type}`);
  return `CREATE TABLE ${name} (${list.join(', ')}, PRIMARY KEY (${key.join(', ')}));`;
}

/** The tables keep the books' integers. The views show decimals, and add up every balance from the postings. */
export function layoutScript(decimals: number): string {
  const money = (amount: string) => `(${amount}) * ${(10 ** -decimals).toFixed(decimals)}`;
  const credits = (accounts: string) => money(`COALESCE(-SUM(p.amount) FILTER (WHERE ${accounts}), 0)`);
  const gigabytes = `round(u.bytes / ${GB}.0, 3) AS gigabytes`;
  return `
CREATE TABLE tallywire_copy (
  uid text PRIMARY KEY, layout integer NOT NULL, position text NOT NULL,
  name text, unit text, decimals integer, zone text, closed_through date, exported_at timestamptz
);
${copiedTables.map(createTable).join('\n')}
CREATE INDEX ON entries (day);
CREATE INDEX ON postings (entry_id);
CREATE INDEX ON postings (reseller_id) WHERE reseller_id IS NOT NULL;

CREATE VIEW about AS SELECT name, unit, decimals, zone, closed_through, exported_at FROM tallywire_copy;

CREATE VIEW transactions AS
SELECT e.id AS entry, e.day AS date, e.type, r.username AS reseller, p.counterparty, ${money('-p.amount')} AS amount,
  CASE WHEN p.reseller_id IS NOT NULL
    THEN ${money('-SUM(p.amount) OVER (PARTITION BY p.reseller_id ORDER BY e.day, p.id)')} END AS balance,
  e.note, p.id AS line
FROM postings p JOIN entries e ON e.id = p.entry_id LEFT JOIN resellers r ON r.id = p.reseller_id
WHERE p.counterparty IS NOT NULL;

CREATE VIEW balances AS
SELECT r.username, r.name, parent.username AS parent, ${credits("p.account = 'wallet'")} AS balance,
  ${money('r.credit_limit')} AS credit_limit, -${credits("p.account = 'receivable'")} AS owed
FROM resellers r LEFT JOIN resellers parent ON parent.id = r.parent_id LEFT JOIN postings p ON p.reseller_id = r.id
GROUP BY r.id, parent.id
HAVING r.deleted_at IS NULL OR SUM(p.amount) FILTER (WHERE p.account = 'wallet') <> 0;

CREATE VIEW income AS
SELECT e.day AS date, to_char(e.day, 'YYYY-MM') AS month,
  CASE p.account WHEN 'refunds' THEN 'refund' ELSE replace(p.account, 'income:', '') END AS type,
  r.username AS reseller, plans.name AS plan,
  ${credits("p.account LIKE 'income:%'")} AS sales, ${credits("p.account = 'refunds'")} AS refunds,
  ${credits("p.account = 'bonus'")} AS bonuses, ${money('-SUM(p.amount)')} AS net
FROM postings p JOIN entries e ON e.id = p.entry_id
  LEFT JOIN resellers r ON r.id = e.reseller_id LEFT JOIN plans ON plans.id = e.plan_id
WHERE p.account LIKE 'income:%' OR p.account IN ('refunds', 'bonus')
GROUP BY e.day, p.account, r.id, plans.id;

CREATE VIEW usage AS
SELECT u.day AS date, c.username AS config, r.username AS reseller, plans.name AS plan, panels.name AS panel,
  u.bytes, ${gigabytes}
FROM config_usage u JOIN configs c ON c.id = u.config_id LEFT JOIN resellers r ON r.id = c.reseller_id
  LEFT JOIN plans ON plans.id = c.plan_id LEFT JOIN panels ON panels.id = c.panel_id;

CREATE VIEW usage_by_reseller AS
SELECT u.day AS date, r.username AS reseller, u.bytes, ${gigabytes}, u.quota_bytes
FROM reseller_usage u JOIN resellers r ON r.id = u.reseller_id;`;
}
