import { REVENUE_TYPES } from '../../../contract/entry-types.ts';
import { codeWord } from '../../../contract/phrases/phrase.ts';
import type { Row } from '../../../contract/report-shape.ts';
import { ownedWithin } from '../../kernel/access/scope.ts';
import type { AuditRow } from '../../kernel/audit/audit.ts';
import { withinDays } from '../../kernel/book/book.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { allOf, equals, sql } from '../../platform/store/sql.ts';
import { column, summed, timesIn, coded, phrased } from './columns.ts';
import { idWindows, type OpenReport, type ReportFilter } from './report.ts';

const WINDOW_ROWS = 1000;

/** These only log a change's progress to the panel. What the person did has a row of its own. */
const STEPS = new Set(['config_change_requested', 'config_removed_from_panel', 'config_status_changed']);

type Logged = AuditRow & { reseller: string | null };

/** The audit rows in scope, oldest first, in batches. */
async function openLog(tx: Tx, read: Transactor['read'], filter: ReportFilter) {
  const where = allOf(
    await ownedWithin(tx, sql`reseller_id`, filter.resellerId),
    equals(sql`action`, filter.action),
    withinDays(tx.book, sql`at`, filter),
  );
  async function* batches(): AsyncGenerator<Logged[]> {
    for (const window of idWindows(tx.book.lastAuditRow.id, WINDOW_ROWS)) {
      yield await read(({ db }) =>
        db.all<Logged>(sql`
          SELECT audit.*, (SELECT username FROM resellers r WHERE r.id = audit.reseller_id) AS reseller
          FROM audit WHERE id ${window} AND ${where} ORDER BY id`),
      );
    }
  }
  return batches();
}

const whenAndWho = [column('time', 'time'), phrased('actor'), column('acted_as'), column('reseller')];

/** Any other actor is a reseller's username. */
const actorPhrases = new Map(['operator', 'system'].map((actor) => [actor, JSON.stringify(codeWord(actor))]));

function cellsOf(logged: Logged, time: string): Row {
  const { actor, actedAs, reseller, action, sentence, sentencePhrase } = logged;
  return {
    time,
    actor,
    actorPhrase: actorPhrases.get(actor) ?? null,
    acted_as: actedAs,
    reseller,
    action,
    description: sentence,
    descriptionPhrase: sentencePhrase,
  };
}

export const auditReport: OpenReport = async (tx, read, filter) => {
  const log = await openLog(tx, read, filter);
  const timeOf = timesIn(tx.book.zone);
  // A reseller must not see the IP addresses of the operator or of its parents.
  const showsAddress = tx.caller.reseller === null;
  async function* rows(): AsyncGenerator<Row> {
    for await (const batch of log) {
      for (const logged of batch) {
        const { at, reason, address } = logged;
        yield { ...cellsOf(logged, timeOf(at)), reason, ...(showsAddress && { address }) };
      }
    }
  }
  const what = [coded('action'), coded('reason'), phrased('description')];
  return { columns: [...whenAndWho, ...what, ...(showsAddress ? [column('address')] : [])], rows: rows() };
};

function entryIdOf({ meta }: Logged): number | null {
  const { entryId }: { entryId?: number | null } = JSON.parse(meta);
  return entryId ?? null;
}

/** What each of these entries charged, if it is a sale, a refund or the reversal of one. */
async function chargesOf({ db }: Tx, entryIds: number[]): Promise<Map<number | null, number>> {
  const found = await db.all<{ id: number; charged: number }>(sql`
    SELECT id, CASE WHEN type = 'refund' THEN 0 - amount ELSE amount END AS charged
    FROM entries WHERE id IN ${entryIds} AND type IN ${REVENUE_TYPES}`);
  return new Map(found.map(({ id, charged }) => [id, charged]));
}

function isActOnService({ actor, action, targetType }: Logged): boolean {
  return actor !== 'system' && !STEPS.has(action) && (targetType === 'config' || action.startsWith('cards_'));
}

/** Every sale and refund, and whatever else a person did to a config or a card. */
export const activityReport: OpenReport = async (tx, read, filter) => {
  const log = await openLog(tx, read, filter);
  const timeOf = timesIn(tx.book.zone);
  async function* rows(): AsyncGenerator<Row> {
    for await (const batch of log) {
      const entryIds = batch.flatMap((logged) => entryIdOf(logged) ?? []);
      const charges = await read((later) => chargesOf(later, entryIds));
      for (const logged of batch) {
        const entry = entryIdOf(logged);
        const amount = charges.get(entry) ?? null;
        if (amount === null && !isActOnService(logged)) continue;
        yield { ...cellsOf(logged, timeOf(logged.at)), entry, amount };
      }
    }
  }
  const what = [coded('action'), phrased('description'), column('entry', 'integer'), summed('amount')];
  return { columns: [...whenAndWho, ...what], rows: rows() };
};
