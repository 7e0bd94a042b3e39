// The books are walked in short reads, between which other calls are answered and may write.
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { auditContent, auditRows } from '../../kernel/audit/audit.ts';
import { books } from '../../kernel/book/book.ts';
import { ChainWalk, type Examined, type Read } from '../../kernel/book/chain-walk.ts';
import { checkLedger } from '../../money/ledger/verify.ts';
import { checkInvoices } from '../../office/invoices/verify.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { checkMeters } from '../../service/metering/verify.ts';
import { checkRowTotals } from './row-totals.ts';

function walkAudit(read: Read): ChainWalk {
  return new ChainWalk(read, phrase('ledger.auditRow'), 'lastAuditRow', async ({ db }, after, limit) => {
    const rows = await db.select(auditRows, sql`id > ${after} ORDER BY id LIMIT ${limit}`);
    return rows.map((row) => ({ id: row.id, hash: row.hash, content: auditContent(row) }));
  });
}

export async function verifyBooks(read: Read) {
  const ledger = await checkLedger(read);
  const audit = walkAudit(read);
  await audit.atEnd(() => Promise.resolve());
  const problemPhrases = [
    ledger.walk.problem,
    audit.problem,
    await checkInvoices(read),
    ...ledger.wrongTotals,
    ...(await checkRowTotals(read)),
    await checkMeters(read),
  ].filter((problem) => problem !== undefined);
  return {
    ok: problemPhrases.length === 0,
    problems: problemPhrases.map(inEnglish),
    problemPhrases,
    entries: ledger.walk.end.id,
    auditRows: audit.end.id,
  };
}

/** For a copy that nobody else uses, inside a transaction that is already open. */
export function verifyCopy(copy: Examined) {
  return verifyBooks((work) => work(copy));
}

/** For a copy that is about to take the place of the books. */
export async function requireWhole(db: Db): Promise<void> {
  const { ok, problemPhrases: problems } = await verifyCopy({ db, book: await db.get(books, 1) });
  if (!ok) throw new Refusal('storage', phrase('ledger.copyDoesNotVerify', { problems }));
}
