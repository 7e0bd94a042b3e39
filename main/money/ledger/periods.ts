import { shiftDay } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { AuditAction } from '../../../contract/phrases/actions.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { books, today } from '../../kernel/book/book.ts';
import type { Tx } from '../../kernel/tx.ts';

async function moveClosing(tx: Tx, closedThrough: string | null, action: AuditAction, sentence: Phrase) {
  const meta = { before: { closedThrough: tx.book.closedThrough }, after: { closedThrough } };
  await tx.db.update(books, tx.book, { closedThrough });
  await audit(tx, { action, target: { type: 'book' }, sentence, meta });
  return {};
}

/** Today stays open, so that a sale which a panel confirms can always be posted. */
export async function closePeriod(tx: Tx, { through }: Parsed<'books.closePeriod'>) {
  const { closedThrough } = tx.book;
  if (through >= today(tx)) {
    throw new Refusal('invalid_input', phrase('ledger.dayNotOver'), 'through');
  }
  if (closedThrough !== null && through <= closedThrough) {
    throw new Refusal('conflict', phrase('ledger.alreadyClosed', { closedThrough }), 'through');
  }
  return moveClosing(tx, through, 'period_closed', phrase('ledger.closed', { through }));
}

export async function reopenPeriod(tx: Tx, { from }: Parsed<'books.reopenPeriod'>) {
  const { closedThrough } = tx.book;
  if (closedThrough === null) throw new Refusal('conflict', phrase('ledger.nothingClosed'));
  if (from === undefined) return moveClosing(tx, null, 'period_reopened', phrase('ledger.reopenedAll'));
  if (from > closedThrough) {
    throw new Refusal('conflict', phrase('ledger.dayIsOpen', { from, closedThrough }), 'from');
  }
  return moveClosing(tx, shiftDay(from, -1), 'period_reopened', phrase('ledger.reopened', { from }));
}
