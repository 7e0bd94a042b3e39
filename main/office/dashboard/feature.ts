import { monthOf, shiftMonth, type Calendar } from '../../../contract/calendars.ts';
import type { Output } from '../../../contract/methods.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { today } from '../../kernel/book/book.ts';
import type { Feature } from '../../kernel/feature.ts';
import { underPath } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import {
  latestTotal,
  dailyIncomeUnder,
  incomeBy,
  netOf,
  NO_INCOME,
} from '../../money/ledger/income-totals.ts';
import { listOffers } from '../../money/plans/offers.ts';
import { sql, unindexed } from '../../platform/store/sql.ts';
import { isStoppedOnPanel } from '../../service/homes/home.ts';
import { attentionFor } from './attention.ts';

const TOP_RESELLERS = 5;

type Dashboard = Output<'dashboard.get'>;

const MONTHS = 12;

/** From the daily totals, so its cost does not grow with the number of entries. */
async function incomeOf(tx: Tx, calendar: Calendar) {
  const days = await dailyIncomeUnder(tx.db, tx.caller.reseller?.id);
  const byMonth = incomeBy(days, (day) => monthOf(day, calendar));
  const current = monthOf(today(tx), calendar);
  return {
    totalIncome: days.reduce((sum, { sales }) => sum + sales, 0),
    netIncome: days.reduce((sum, income) => sum + netOf(income), 0),
    months: Array.from({ length: MONTHS }, (_, index) => {
      const month = shiftMonth(current, index + 1 - MONTHS);
      const income = byMonth.get(month) ?? NO_INCOME;
      return { month, total: income.sales, net: netOf(income) };
    }),
  };
}

/** What a deleted reseller bought still counts for those above it. */
async function topResellers({ db, caller }: Tx): Promise<Dashboard['topResellers']> {
  if (!caller.permissions.includes('resellers.view')) return [];
  const isChild = caller.reseller ? sql`parent_id = ${caller.reseller.id}` : sql`parent_id IS NULL`;
  return db.all(sql`
    SELECT id, name, COALESCE(${latestTotal(sql`sales + refunds`, 'reseller', sql`r.id`)}, 0) AS revenue
    FROM resellers r WHERE ${isChild} AND deleted_at IS NULL ORDER BY revenue DESC, id LIMIT ${TOP_RESELLERS}`);
}

async function countsOf(tx: Tx) {
  const { db, caller } = tx;
  const assigned = caller.reseller
    ? sql`id IN (SELECT panel_id FROM panel_assignments WHERE reseller_id = ${caller.reseller.id})`
    : sql`TRUE`;
  const [{ configs = 0, active = 0 } = {}] = await db.all<Record<string, number>>(sql`
    SELECT SUM(live_configs) AS configs, SUM(active_configs) AS active
    FROM owner_counts WHERE ${inScope(tx, sql`owner_id`)} HAVING COUNT(*) > 0`);
  const stopped = await db.number(
    sql`SELECT COUNT(*) FROM configs WHERE ${isStoppedOnPanel} AND ${unindexed(inScope(tx, sql`reseller_id`))}`,
  );
  return {
    panels: await db.number(sql`SELECT COUNT(*) FROM panels WHERE removed_at IS NULL AND ${assigned}`),
    plans: (await listOffers(tx, { limit: 1, offset: 0 })).total,
    configs,
    activeConfigs: active - stopped,
  };
}

export const dashboardFeature = {
  handlers: {
    'dashboard.get': async (tx, { calendar }) => {
      const { reseller } = tx.caller;
      const subtree = reseller ? underPath(reseller) : sql`TRUE`;
      const [{ credit = 0, owed = 0, present = 0 } = {}] = await tx.db.all<Record<string, number>>(sql`
      SELECT SUM(balance) AS credit, SUM(owed) AS owed, COUNT(*) - COUNT(deleted_at) AS present
      FROM resellers WHERE ${subtree} HAVING COUNT(*) > 0`);
      return {
        ...(await incomeOf(tx, calendar)),
        creditOutstanding: credit,
        receivables: owed,
        counts: { ...(await countsOf(tx)), resellers: reseller ? present - 1 : present },
        topResellers: await topResellers(tx),
        attention: await attentionFor(tx, subtree),
      };
    },
  },
} satisfies Feature;
