import { createHash } from 'node:crypto';
import Database from 'better-sqlite3';
import { nextChainEnd } from '../../main/kernel/book/chain.ts';

export interface TopUp {
  resellerId: number;
  amount: number;
  requestId: string;
}

/** Writes the rows of a cash top-up with prepared statements, as durably as the app, and checks nothing. */
export function openBare(file: string) {
  const db = new Database(file);
  db.pragma('journal_mode = WAL');
  db.pragma('synchronous = FULL');
  db.pragma('wal_autocheckpoint = 400');
  db.pragma('foreign_keys = ON');

  const book = db.prepare<[], Record<string, string>>('SELECT * FROM book').get()!;
  let lastEntry = JSON.parse(book.last_entry!);
  let lastAuditRow = JSON.parse(book.last_audit_row!);
  const addEntry =
    db.prepare(`INSERT INTO entries (id, type, at, recorded_at, amount, note, paid_by, reseller_id, hash)
    VALUES (?, 'transfer', ?, ?, ?, '', 'cash', ?, ?)`);
  const addPosting = db.prepare(
    'INSERT INTO postings (entry_id, account, reseller_id, amount, at, counterparty) VALUES (?, ?, ?, ?, ?, ?)',
  );
  const addToDay = db.prepare(`INSERT INTO account_days (account, day, amount) VALUES (?, ?, ?)
    ON CONFLICT (account, day) DO UPDATE SET amount = amount + excluded.amount`);
  const addToWallet = db.prepare('UPDATE resellers SET balance = balance + ? WHERE id = ?');
  const addAuditRow = db.prepare(`INSERT INTO audit
    (id, at, actor, acted_as, address, action, target_type, target_id, reseller_id, reason, sentence, meta, hash)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  const moveChainEnds = db.prepare('UPDATE book SET last_entry = ?, last_audit_row = ? WHERE id = 1');
  const addRequest = db.prepare(
    'INSERT INTO requests (caller_id, request_id, input_hash, result) VALUES (0, ?, ?, ?)',
  );

  const transfer = db.transaction(({ resellerId, amount, requestId }: TopUp) => {
    const at = Date.now();
    const day = new Date(at).toISOString().slice(0, 10);
    const lines = [
      ['cash', null, amount, at, null],
      ['wallet', resellerId, -amount, at, book.name],
    ];
    const facts = ['transfer', at, at, amount, '', 'cash', resellerId, null, null, null, null];
    lastEntry = nextChainEnd(lastEntry, [facts, lines]);
    const entryId = lastEntry.id;
    addEntry.run(entryId, at, at, amount, resellerId, lastEntry.hash);
    for (const line of lines) {
      addPosting.run(entryId, ...line);
      addToDay.run(line[0], day, line[2]);
    }
    addToWallet.run(amount, resellerId);

    const meta = { entryId, amount, paidBy: 'cash', before: { balance: 0 }, after: { balance: amount } };
    const what = ['credit_transferred', 'reseller', resellerId, resellerId, null];
    const sentence = `Transferred ${amount} to reseller ${resellerId}`;
    const row = [at, 'operator', null, null, ...what, sentence, JSON.stringify(meta)];
    lastAuditRow = nextChainEnd(lastAuditRow, row);
    addAuditRow.run(lastAuditRow.id, ...row, lastAuditRow.hash);
    moveChainEnds.run(JSON.stringify(lastEntry), JSON.stringify(lastAuditRow));
    const inputHash = createHash('sha256').update(`${resellerId} ${amount}`).digest('base64');
    addRequest.run(requestId, inputHash, JSON.stringify({ entryId }));
  });
  return { transfer, close: () => db.close() };
}

export function rowCounts(file: string): Record<string, unknown> {
  const db = new Database(file, { readonly: true });
  const tables = db.prepare<[], string>("SELECT name FROM sqlite_master WHERE type = 'table'").pluck().all();
  const counts = tables.map((name) => [name, db.prepare(`SELECT COUNT(*) FROM "${name}"`).pluck().get()]);
  db.close();
  return Object.fromEntries(counts);
}
