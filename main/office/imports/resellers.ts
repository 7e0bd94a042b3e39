import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { resellers, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { postOpening } from '../../money/ledger/opening.ts';
import { sql } from '../../platform/store/sql.ts';
import { createReseller } from '../../trade/resellers/create.ts';
import { folded } from './fields.ts';
import { amountOf, badCell, groupBy, markKnown, theOne, type FileImport } from './file-import.ts';
import type { FileRow } from './rows.ts';

const keyOf = ({ values }: FileRow) => folded(values.username ?? '');

/** Orders the rows so that a parent comes before its children, and finds those that are their own ancestors. */
function parentsFirst(rows: FileRow[], parentOf: (row: FileRow) => FileRow | undefined) {
  const ordered = new Set<FileRow>();
  const circular = new Set<FileRow>();
  for (const row of rows) {
    const trail = new Set<FileRow>();
    let next: FileRow | undefined = row;
    for (; next && !ordered.has(next) && !trail.has(next); next = parentOf(next)) trail.add(next);
    const steps = [...trail];
    if (next && trail.has(next)) for (const step of steps.slice(steps.indexOf(next))) circular.add(step);
    for (let step = steps.pop(); step; step = steps.pop()) ordered.add(step);
  }
  return { ordered, circular };
}

async function open(tx: Tx, reseller: Reseller, amount: number): Promise<void> {
  if (amount !== 0)
    await postOpening(tx, {
      resellerId: reseller.id,
      account: 'wallet',
      amount,
      note: phrase('imports.openingNote'),
    });
}

/** A reseller that is in the books stays as it is, except that a wallet never used takes its opening balance. */
async function meetAgain(tx: Tx, row: FileRow, reseller: Reseller): Promise<void> {
  if (reseller.deletedAt !== null) return markKnown(row, phrase('imports.staysDeleted'));
  const balance = amountOf(tx, row.values.balance);
  if (row.values.balance === undefined || balance === reseller.balance) return markKnown(row, null);
  if (
    await tx.db.exists(sql`SELECT 1 FROM postings WHERE reseller_id = ${reseller.id} AND account = 'wallet'`)
  ) {
    return markKnown(row, phrase('imports.keepsBalance', { balance: money(reseller.balance, tx.book) }));
  }
  await open(tx, reseller, balance);
  row.remark = phrase('imports.onlyOpeningIsNew');
}

export async function importResellers(tx: Tx, { rows, attempt }: FileImport): Promise<void> {
  const stored = await tx.db.select(resellers, sql`TRUE`);
  const inBooks = new Map(stored.map((reseller) => [folded(reseller.username), reseller]));
  const inFile = groupBy(rows, keyOf);
  const parentRow = ({ values }: FileRow) =>
    values.parent ? inFile.get(folded(values.parent))?.[0] : undefined;
  const { ordered, circular } = parentsFirst(rows, parentRow);

  for (const row of ordered) {
    await attempt(row, async () => {
      const { username = '', name, parent: parentName, phone, email } = row.values;
      const first = inFile.get(keyOf(row))?.[0] ?? row;
      if (first !== row)
        throw badCell('username', phrase('imports.alsoInRow', { username, row: first.number }));
      if (circular.has(row)) {
        throw badCell('parent', phrase('imports.parentCycle', { parent: parentName ?? '', username }));
      }
      const known = inBooks.get(keyOf(row));
      if (known) return meetAgain(tx, row, known);

      let parentId: number | undefined;
      if (parentName !== undefined && folded(parentName) !== 'operator') {
        const parent = inBooks.get(folded(parentName));
        const above = parentRow(row);
        if (!parent && above) throw badCell('parent', phrase('imports.mendParent', { row: above.number }));
        parentId = theOne(parent?.deletedAt === null ? [parent] : [], 'parent', parentName).id;
      }
      const creditLimit = amountOf(tx, row.values.credit_limit);
      if (creditLimit < 0) throw badCell('credit_limit', phrase('imports.negativeLimit'));
      const reseller = await createReseller(tx, {
        username,
        name,
        phone,
        email,
        parentId,
        creditLimit,
        kind: 'plan',
      });
      await open(tx, reseller, amountOf(tx, row.values.balance));
      inBooks.set(keyOf(row), reseller);
    });
  }
}
