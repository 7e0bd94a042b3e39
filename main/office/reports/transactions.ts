import { dayOf, startOfDay } from '../../../contract/dates.ts';
import type { EntryType } from '../../../contract/entry-types.ts';
import type { Row } from '../../../contract/report-shape.ts';
import { slices } from '../../../contract/slices.ts';
import { withinDays } from '../../kernel/book/book.ts';
import type { Transactor } from '../../kernel/tx.ts';
import { movementsWhere, selectMovements } from '../../money/ledger/movements.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { column, summed, coded, phrased } from './columns.ts';
import { newestPostingId, type OpenReport } from './report.ts';
import { balancesBefore } from './wallets.ts';

export const BATCH_ROWS = 500;
/** An opening balance adds up a wallet's whole past, so a read takes only a few. */
const BATCH_WALLETS = 5;

const columns = [
  column('entry', 'integer'),
  column('date', 'day'),
  coded('type'),
  column('reseller'),
  column('counterparty'),
  summed('amount'),
  column('balance', 'amount'),
  phrased('note'),
];

interface PostingWalk {
  read: Transactor['read'];
  /** Conditions on postings `p`: a stretch of one index to walk, and which of its rows belong in the report. */
  walked: Sql;
  wanted: Sql;
  start: number;
  newestId: number;
  zone: string;
}

/** Posting ids by day, then by entry. The index gives them by time, so a day is held back until it is whole. */
async function* orderedIds({
  read,
  walked,
  wanted,
  start,
  newestId,
  zone,
}: PostingWalk): AsyncGenerator<number[]> {
  let held: { id: number; day: string }[] = [];
  let after = { at: start, id: 0 };
  for (;;) {
    const next = sql`(p.at, p.id) > (${after.at}, ${after.id}) AND p.id <= ${newestId}`;
    const page = await read(({ db }) =>
      db.all<{ id: number; at: number; wanted: boolean }>(
        sql`SELECT p.id, p.at, (${wanted}) AS wanted FROM postings p
          WHERE ${next} AND ${walked} ORDER BY p.at, p.id LIMIT ${BATCH_ROWS}`,
        { flags: ['wanted'] },
      ),
    );
    held.push(...page.filter((row) => row.wanted).map(({ id, at }) => ({ id, day: dayOf(at, zone) })));
    const last = page.at(-1);
    const openDay = last && dayOf(last.at, zone);
    if (held[0]?.day !== openDay) {
      const whole = held.filter(({ day }) => day !== openDay);
      held = held.filter(({ day }) => day === openDay);
      whole.sort((a, b) => (a.day === b.day ? a.id - b.id : a.day.localeCompare(b.day)));
      yield* slices(
        whole.map(({ id }) => id),
        BATCH_ROWS,
      );
    }
    if (!last) return;
    after = last;
  }
}

async function* rows(walk: PostingWalk, onlyType?: EntryType): AsyncGenerator<Row> {
  const { read, start, newestId, zone } = walk;
  const balances = new Map<number, number>();
  for await (const ids of orderedIds(walk)) {
    const found = await read((tx) => selectMovements(tx, sql`p.id IN ${ids}`));
    const firstSeen = [...new Set(found.flatMap((each) => each.resellerId ?? []))].filter(
      (id) => !balances.has(id),
    );
    for (const some of slices(firstSeen, BATCH_WALLETS)) {
      const opening = await read((tx) => balancesBefore(tx, some, start, newestId));
      for (const id of some) balances.set(id, opening.get(id) ?? 0);
    }

    const byId = new Map(found.map((movement) => [movement.id, movement]));
    for (const movement of ids.flatMap((id) => byId.get(id) ?? [])) {
      const { entryId, at, type, resellerId, reseller, counterparty, amount, note, notePhrase } = movement;
      let balance = null;
      if (resellerId !== null) {
        balance = (balances.get(resellerId) ?? 0) + amount;
        balances.set(resellerId, balance);
      }
      // Left out only here, as the other types still move the balance.
      if (onlyType && type !== onlyType) continue;
      yield {
        entry: entryId,
        date: dayOf(at, zone),
        type,
        reseller,
        counterparty,
        amount,
        balance,
        note,
        notePhrase,
      };
    }
  }
}

/** A row per wallet movement, with the wallet's balance after it, and per operator's own sale. */
export const transactionsReport: OpenReport = async (tx, read, { resellerId, type, from, to }) => {
  const { zone } = tx.book;
  const wanted = await movementsWhere(tx, { resellerId, to });
  // No index holds a subtree in time order: asked for one, the database would sort all of it for each batch.
  const everyMovement = sql`p.counterparty IS NOT NULL AND ${withinDays(tx.book, sql`p.at`, { to })}`;
  const walked = resellerId === undefined ? everyMovement : wanted;
  const start = from === undefined ? 0 : startOfDay(from, zone);
  return {
    columns,
    rows: rows({ read, walked, wanted, start, newestId: await newestPostingId(tx), zone }, type),
  };
};
