import { formatBytes } from '../../../../contract/bytes.ts';
import { DAY, dayOf } from '../../../../contract/dates.ts';
import type { RuleKind } from '../../../../contract/methods/notices.ts';
import { formatAmount } from '../../../../contract/money.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { customers } from '../../../kernel/tree/customer.ts';
import { resellers, suspensionOf, type Reseller } from '../../../kernel/tree/reseller.ts';
import { ownerOf } from '../../../kernel/tree/tree.ts';
import type { Transactor, Tx } from '../../../kernel/tx.ts';
import { column } from '../../../platform/store/column.ts';
import { sql, type Sql } from '../../../platform/store/sql.ts';
import { Table } from '../../../platform/store/table.ts';
import { configs, DELIVERED, type Config } from '../../../service/configs/config.ts';
import { differsIn, withHome } from '../../../service/homes/home.ts';
import { endWaiting } from '../message.ts';
import { noticeCredit, type WalletMove } from './credit.ts';
import { notify, type Notice } from './notify.ts';
import { rules, type Rule, type Values } from './rule.ts';

const CHANGES_PER_WRITE = 250;

/**
 * Records that a notice was sent, so that it is not repeated.
 * It is deleted when its condition ends or its terms change.
 */
interface Occasion {
  id: number;
  watch: string;
  targetId: number;
  terms: string;
}

export const occasions = new Table<Occasion>(
  'notice_occasions',
  {
    id: column.id(),
    watch: column.text(),
    targetId: column.integer(),
    terms: column.text(),
  },
  { indices: [{ name: 'notice_occasions_target', columns: ['watch', 'targetId'], unique: true }] },
);

interface Watch {
  name: string;
  /** Selects the `id` and `terms` of everything that meets the condition now. */
  current(tx: Tx, rule: Rule): Sql;
  /** Null when there is nothing to say. */
  notice(tx: Tx, id: number): Promise<Notice | null>;
}

/** Only active configs get warnings. */
const aboutConfig = (valuesOf: (tx: Tx, config: Config) => Values) => async (tx: Tx, id: number) => {
  const config = await tx.db.get(configs, id);
  if (config.status !== 'active') return null;
  return {
    reseller: await ownerOf(tx.db, config),
    customer: await tx.db.first(customers, sql`id = ${config.customerId} AND deleted_at IS NULL`),
    values: { account: config.username, ...valuesOf(tx, config) },
  };
};

const aboutReseller = (valuesOf: (tx: Tx, reseller: Reseller) => Values) => async (tx: Tx, id: number) => {
  const reseller = await tx.db.get(resellers, id);
  return { reseller, values: { account: reseller.name, ...valuesOf(tx, reseller) } };
};

export function trafficValues(used: number, limit: number): Values {
  return {
    used: formatBytes(used),
    limit: formatBytes(limit),
    left: formatBytes(Math.max(limit - used, 0)),
    percent: `${Math.floor((used / limit) * 100)}%`,
  };
}

export function expiryValues({ now, book }: Tx, expiresAt: number): Values {
  // A term that ends at midnight has the day before as its last.
  return { date: dayOf(expiresAt - 1, book.zone), days: String(Math.ceil((expiresAt - now) / DAY)) };
}

export const suspensionWords = {
  reseller_suspended: 'it was suspended by hand',
  reseller_quota_exhausted: 'its traffic quota is used up',
  reseller_window_expired: 'its window has ended',
  reseller_credit_exhausted: 'its credit is used up',
  inherited: 'an account above it is suspended',
};

const watches: Record<RuleKind, Watch[]> = {
  expiring: [
    {
      name: 'expiring',
      // A term shorter than the warning, such as a trial, would be announced as it is sold.
      current: ({ now }, { daysBefore }) => sql`SELECT id, CAST(expires_at AS TEXT) AS terms FROM configs
        WHERE status IN ${DELIVERED} AND expires_at > ${now} AND expires_at <= ${now + daysBefore * DAY}
          AND expires_at - starts_at > ${daysBefore * DAY} AND NOT ${withHome(differsIn('expiresAt'))}`,
      notice: aboutConfig((tx, { expiresAt }) => expiryValues(tx, expiresAt ?? tx.now)),
    },
  ],
  quota: [
    {
      name: 'config_traffic',
      current: () => sql`SELECT id, CAST(traffic_bytes AS TEXT) AS terms FROM configs
        WHERE status IN ${DELIVERED} AND used_bytes * 5 >= traffic_bytes * 4 AND NOT ${withHome(differsIn('limitBytes'))}`,
      notice: aboutConfig((_, { usedBytes, trafficBytes }) => trafficValues(usedBytes, trafficBytes ?? 1)),
    },
    {
      name: 'reseller_quota',
      current: () => sql`SELECT id, CAST(quota_bytes AS TEXT) AS terms FROM resellers
        WHERE deleted_at IS NULL AND quota_bytes > 0 AND used_bytes * 5 >= quota_bytes * 4`,
      notice: aboutReseller((_, { usedBytes, quotaBytes }) => trafficValues(usedBytes, quotaBytes ?? 1)),
    },
  ],
  low_balance: [
    {
      name: 'low_balance',
      // A wallet that was never used has not run low.
      current: ({ settings }) => sql`SELECT id, '' AS terms FROM resellers r
        WHERE deleted_at IS NULL AND balance - unposted < ${settings['reseller.low_balance']}
          AND EXISTS (SELECT 1 FROM postings WHERE reseller_id = r.id AND account = 'wallet')`,
      notice: aboutReseller(({ book }, { balance, unposted }) => ({
        balance: formatAmount(balance - unposted, book),
      })),
    },
  ],
  suspended: [
    {
      name: 'suspended',
      current: () => sql`SELECT DISTINCT r.id, '' AS terms FROM resellers cause
        JOIN resellers r ON r.path LIKE cause.path || '%'
        WHERE (cause.suspended_by IS NOT NULL OR cause.quota_block IS NOT NULL) AND r.deleted_at IS NULL`,
      notice: aboutReseller((_, reseller) => ({
        reason: suspensionWords[suspensionOf([reseller]) ?? 'inherited'],
      })),
    },
  ],
  credit_received: [],
};

/** Ends or begins at most `most` occasions, and returns how many. `only` limits it to those targets. */
async function sweepWatch(
  tx: Tx,
  rule: Rule,
  watch: Watch,
  announces: boolean,
  { most = Infinity, only }: { most?: number; only?: number[] },
): Promise<number> {
  let changes = 0;
  const among = (id: Sql) => (only ? sql`${id} IN ${only}` : sql`TRUE`);
  const current = await tx.db.all<{ id: number; terms: string }>(
    sql`SELECT id, terms FROM (${watch.current(tx, rule)}) cases WHERE ${among(sql`id`)}`,
  );
  const fresh = new Map(current.map(({ id, terms }) => [id, terms]));
  for (const known of await tx.db.select(
    occasions,
    sql`watch = ${watch.name} AND ${among(sql`target_id`)}`,
  )) {
    if (fresh.get(known.targetId) === known.terms) {
      fresh.delete(known.targetId);
      continue;
    }
    await endWaiting(tx, sql`occasion_id = ${known.id}`, 'cancelled', phrase('messaging.noLongerTrue'));
    await tx.db.delete(occasions, known);
    if (++changes === most) return changes;
  }
  for (const [targetId, terms] of fresh) {
    const notice = announces ? await watch.notice(tx, targetId) : undefined;
    if (notice === null) continue;
    const { id } = await tx.db.insert(occasions, { watch: watch.name, targetId, terms });
    if (notice) await notify(tx, rule, notice, id);
    if (++changes === most) break;
  }
  return changes;
}

/** Brings a rule's occasions up to date. Without `announces`, the new ones are only remembered. */
export async function sweep(tx: Tx, rule: Rule, announces: boolean, only?: number[]): Promise<void> {
  for (const watch of watches[rule.kind]) await sweepWatch(tx, rule, watch, announces, { only });
}

const enabledRules = (tx: Tx) => tx.db.select(rules, sql`enabled ORDER BY id`);

/** Sweeps every rule in short transactions, as thousands can fall due while the app is closed. */
export async function sweepAll(system: Transactor, closing: AbortSignal): Promise<void> {
  for (const { id, kind } of await system.read(enabledRules)) {
    for (const watch of watches[kind]) {
      for (let changes = CHANGES_PER_WRITE; changes === CHANGES_PER_WRITE && !closing.aborted;) {
        changes = await system.write(async (tx) => {
          const rule = await tx.db.first(rules, sql`id = ${id} AND enabled`);
          return rule ? sweepWatch(tx, rule, watch, true, { most: CHANGES_PER_WRITE }) : 0;
        });
      }
    }
  }
}

const MOST_TO_NAME = 100;

/**
 * The resellers that this transaction changed, so that only their balances are checked.
 * Undefined if there are too many.
 */
function touchedResellers({ effects }: Tx): number[] | undefined {
  const ids = [...effects.changed].filter((id) => typeof id === 'number');
  return ids.length > MOST_TO_NAME ? undefined : ids;
}

interface Changes {
  moves: WalletMove[];
  balances: boolean;
  suspensions: boolean;
  isNews: boolean;
}

/** The notices that one transaction causes. Expiry and traffic wait for the timer's sweep. */
export async function noticeChanges(
  tx: Tx,
  { moves, balances, suspensions, isNews }: Changes,
): Promise<void> {
  for (const rule of await enabledRules(tx)) {
    if (rule.kind === 'credit_received') await noticeCredit(tx, rule, moves);
    if (rule.kind === 'low_balance' && balances) await sweep(tx, rule, isNews, touchedResellers(tx));
    if (rule.kind === 'suspended' && suspensions) await sweep(tx, rule, isNews);
  }
}
