import type { BookSetup } from '../../../contract/methods/books.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { operatorCaller } from '../../kernel/access/authorize.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { books } from '../../kernel/book/book.ts';
import { EMPTY_CHAIN } from '../../kernel/book/chain.ts';
import { beginTx } from '../../kernel/transactor.ts';
import { groups, startingGroups } from '../../kernel/tree/group.ts';
import type { Services } from '../../kernel/tx.ts';
import type { Db } from '../../platform/store/db.ts';

/** Writes the first rows of new books. */
export async function startBooks(db: Db, services: Services, setup: BookSetup): Promise<void> {
  await db.insert(books, {
    ...setup,
    id: 1,
    uid: services.random(6).toString('hex'),
    settings: {},
    closedThrough: null,
    lastEntry: EMPTY_CHAIN,
    lastAuditRow: EMPTY_CHAIN,
  });
  for (const group of startingGroups) await db.insert(groups, group);

  const tx = await beginTx(db, services, operatorCaller({ actor: 'operator', actedAs: null, address: null }));
  await audit(tx, {
    action: 'books_created',
    target: { type: 'book' },
    sentence: phrase('app.booksStarted', { name: setup.name, unit: setup.unit }),
    meta: setup,
  });
}
