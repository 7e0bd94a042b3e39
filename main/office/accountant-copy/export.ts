import { Socket } from 'node:net';
import { DatabaseError } from 'pg';
import { SECOND } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Output } from '../../../contract/methods.ts';
import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit, type AuditEvent } from '../../kernel/audit/audit.ts';
import type { Transactor } from '../../kernel/tx.ts';
import type { PostgresAddress } from '../../platform/store/postgres/address.ts';
import { withClient } from '../../platform/store/postgres/open.ts';
import { Copy } from './copy.ts';
import { checkChains, Disagreement, readShipment, type Position } from './shipment.ts';
import { changingTables } from './tables.ts';
import { addCopyMark, isTracking, startTracking } from './tracking.ts';

const SHIPMENT_ROWS = 1000;
/** Longer than the server takes to free the lock of an exporter that died. */
const SILENCE_MS = 90 * SECOND;

export interface CopyAccess {
  books: Transactor;
  address: PostgresAddress;
  signal: AbortSignal;
  silenceMs?: number;
}

export interface CopyOptions extends CopyAccess {
  booksOnPostgres: boolean;
  replace: boolean;
  shipmentRows?: number;
  onProgress?: (reached: Position) => Promise<void>;
}

/** The socket is our own, so that a silent server or a closing app can end it at any stage. */
async function withCopy<Result>(access: CopyAccess, work: (copy: Copy) => Promise<Result>): Promise<Result> {
  const { address, signal, silenceMs = SILENCE_MS } = access;
  const failure = (why: Phrase) =>
    new Refusal('storage', phrase('accountantCopy.stopped', { label: address.label, why }));
  if (signal.aborted) throw failure(phrase('accountantCopy.interrupted'));
  const socket = new Socket();
  const interrupt = () => socket.destroy(failure(phrase('accountantCopy.interrupted')));
  socket.setTimeout(silenceMs, () => socket.destroy(failure(phrase('accountantCopy.noAnswer'))));
  signal.addEventListener('abort', interrupt);
  try {
    const config = { ...address.config, stream: () => socket };
    return await withClient({ ...address, config }, (client) => work(new Copy(client, address)));
  } catch (error) {
    throw error instanceof DatabaseError ? failure(verbatim(error.message)) : error;
  } finally {
    signal.removeEventListener('abort', interrupt);
    socket.destroy();
  }
}

/** Goes as far as making the tables, which proves the rights, and commits nothing. */
export async function testCopy(access: CopyAccess): Promise<Output<'push.test'>['holds']> {
  const book = await access.books.read(async (tx) => tx.book);
  return withCopy(access, async (copy) => {
    const found = await copy.begin(book);
    if (!found) return copy.create(book, '').then(() => 'nothing' as const);
    try {
      await access.books.read((tx) => checkChains(tx, found));
      return 'copy';
    } catch (error) {
      if (error instanceof Disagreement) return 'disagreeing_copy';
      throw error;
    }
  });
}

/** Sends shipment after shipment until the copy equals the books. No transaction on the books waits for the server. */
export async function exportBooks(options: CopyOptions): Promise<Output<'push.run'>> {
  const { books, address, booksOnPostgres, shipmentRows = SHIPMENT_ROWS } = options;
  const { book, services } = await books.read(async (tx) => tx);
  const token = () => services.random(12).toString('hex');
  const sent = { label: address.label, entries: 0, auditRows: 0, otherRows: 0 };

  async function step(copy: Copy, isFirst: boolean): Promise<boolean> {
    const found = await copy.begin(book);
    const replacing = found && isFirst && options.replace;
    const from = replacing ? await copy.empty(found) : (found ?? (await copy.create(book, token())));
    if (isFirst && !(await books.read(({ db }) => isTracking(db, booksOnPostgres))))
      await books.write(({ db }) => startTracking(db, booksOnPostgres));

    const read = await books.read(async (tx) => ({
      ...tx,
      shipment: await readShipment(tx, from, shipmentRows),
    }));
    const { next, parts, caughtUp } = read.shipment;
    const changing = parts.filter(({ table }) => changingTables.includes(table));
    if (changing.length > 0) {
      next.mark = token();
      await books.write(({ db }) => addCopyMark(db, from.copyId, from.mark, next.mark));
    }
    await copy.commit(read.shipment, read.book, read.now);

    sent.entries += next.entry.id - from.entry.id;
    sent.auditRows += next.auditRow.id - from.auditRow.id;
    for (const { rows } of changing) sent.otherRows += rows.length;
    if (replacing) {
      const event: AuditEvent = {
        action: 'push_copy_replaced',
        target: { type: 'book' },
        sentence: phrase('accountantCopy.replaced', { label: address.label, id: found.entry.id }),
      };
      await books.write((tx) => audit(tx, event));
    }
    await options.onProgress?.(next);
    return caughtUp && !replacing;
  }

  await withCopy(options, async (copy) => {
    let done = await step(copy, true);
    while (!done) done = await step(copy, false);
  });
  return sent;
}
