import { money, phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { postOpening } from '../../money/ledger/opening.ts';
import { createReseller } from '../../trade/resellers/create.ts';
import { resellers, type Reseller } from '../../kernel/tree/reseller.ts';
import { sql } from '../../platform/store/sql.ts';
import { amountOf, badCell, groupBy, markKnown, theOne, type Batch } from './batch.ts';
import { folded } from './fields.ts';
import type { Line } from './lines.ts';

const keyOf = ({ values }: Line) => folded(values.username ?? '');

/** Orders the rows so that a parent comes before its children, and finds those that are their own ancestors. */
function parentsFirst(lines: Line[], parentOf: (line: Line) => Line | undefined) {
  const ordered = new Set<Line>();
  const circular = new Set<Line>();
  for (const line of lines) {
    const trail = new Set<Line>();
    let next: Line | undefined = line;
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

/** One that is in the books stays as it is, except that a wallet never used takes its opening balance. */
async function meetAgain(tx: Tx, line: Line, reseller: Reseller): Promise<void> {
  if (reseller.deletedAt !== null) return markKnown(line, phrase('imports.staysDeleted'));
  const balance = amountOf(tx, line.values.balance);
  if (line.values.balance === undefined || balance === reseller.balance) return markKnown(line, null);
  if (
    await tx.db.exists(sql`SELECT 1 FROM postings WHERE reseller_id = ${reseller.id} AND account = 'wallet'`)
  ) {
    return markKnown(line, phrase('imports.keepsBalance', { balance: money(reseller.balance, tx.book) }));
  }
  await open(tx, reseller, balance);
  line.remark = phrase('imports.onlyOpeningIsNew');
}

export async function importResellers(tx: Tx, { lines, attempt }: Batch): Promise<void> {
  const stored = await tx.db.select(resellers, sql`TRUE`);
  const inBooks = new Map(stored.map((reseller) => [folded(reseller.username), reseller]));
  const inFile = groupBy(lines, keyOf);
  const parentLine = ({ values }: Line) =>
    values.parent ? inFile.get(folded(values.parent))?.[0] : undefined;
  const { ordered, circular } = parentsFirst(lines, parentLine);

  for (const line of ordered) {
    await attempt(line, async () => {
      const { username = '', name, parent: parentName, phone, email } = line.values;
      const first = inFile.get(keyOf(line))?.[0] ?? line;
      if (first !== line)
        throw badCell('username', phrase('imports.alsoInRow', { username, row: first.row }));
      if (circular.has(line)) {
        throw badCell('parent', phrase('imports.parentCycle', { parent: parentName ?? '', username }));
      }
      const known = inBooks.get(keyOf(line));
      if (known) return meetAgain(tx, line, known);

      let parentId: number | undefined;
      if (parentName !== undefined && folded(parentName) !== 'operator') {
        const parent = inBooks.get(folded(parentName));
        const above = parentLine(line);
        if (!parent && above) throw badCell('parent', phrase('imports.mendParent', { row: above.row }));
        parentId = theOne(parent?.deletedAt === null ? [parent] : [], 'parent', parentName).id;
      }
      const creditLimit = amountOf(tx, line.values.credit_limit);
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
      await open(tx, reseller, amountOf(tx, line.values.balance));
      inBooks.set(keyOf(line), reseller);
    });
  }
}
