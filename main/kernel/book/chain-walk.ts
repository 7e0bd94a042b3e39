import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../tx.ts';
import { EMPTY_CHAIN, nextChainEnd, type ChainEnd } from './chain.ts';

export type Examined = Pick<Tx, 'db' | 'book'>;
export type Read = <Result>(work: (tx: Examined) => Promise<Result>) => Promise<Result>;

const ROWS_PER_READ = 500;

interface ChainedRow extends ChainEnd {
  content: unknown[];
  /** What is wrong with the row apart from its hash, as the end of a sentence. */
  fault?: Phrase;
}

/** Gives the rows after an id, in order. The walk asks for each row once. */
type NextRows = (tx: Examined, after: number, limit: number) => Promise<ChainedRow[]>;

/** Follows a hash chain in short reads, while it grows. */
export class ChainWalk {
  end: ChainEnd = EMPTY_CHAIN;
  /** Names the first bad row. */
  problem: Phrase | undefined;
  readonly #read: Read;
  readonly #noun: Phrase;
  readonly #recordedEnd: 'lastEntry' | 'lastAuditRow';
  readonly #nextRows: NextRows;

  constructor(read: Read, noun: Phrase, recordedEnd: 'lastEntry' | 'lastAuditRow', nextRows: NextRows) {
    this.#read = read;
    this.#noun = noun;
    this.#recordedEnd = recordedEnd;
    this.#nextRows = nextRows;
  }

  /** Walks on, and runs `work` in the read that reaches the end: it sees exactly the rows walked so far. */
  async atEnd<Result>(work: (tx: Examined) => Promise<Result>): Promise<Result> {
    for (;;) {
      const done = await this.#read(async (tx) => (await this.#step(tx)) && { result: await work(tx) });
      if (done) return done.result;
    }
  }

  async #step(tx: Examined): Promise<boolean> {
    const rows = await this.#nextRows(tx, this.end.id, ROWS_PER_READ);
    for (const row of rows) {
      this.problem ??= this.#problemOf(row);
      this.end = { id: row.id, hash: row.hash };
    }
    if (rows.length === ROWS_PER_READ) return false;
    const recorded = tx.book[this.#recordedEnd];
    if (this.end.id < recorded.id)
      this.problem ??= phrase('ledger.rowMissing', { noun: this.#noun, id: this.end.id + 1 });
    if (this.end.hash !== recorded.hash)
      this.problem ??= phrase('ledger.rowNotLast', { noun: this.#noun, id: this.end.id });
    return true;
  }

  #problemOf({ id, hash, content, fault }: ChainedRow): Phrase | undefined {
    const expected = nextChainEnd(this.end, content);
    if (expected.id !== id) return phrase('ledger.rowMissing', { noun: this.#noun, id: expected.id });
    if (fault) return phrase('ledger.rowFaulty', { noun: this.#noun, id, fault });
    return expected.hash === hash ? undefined : phrase('ledger.rowChanged', { noun: this.#noun, id });
  }
}

export interface Mismatch {
  id: number;
  username: string;
  stored: number;
  recomputed: number;
}

export function describeMismatch(what: Phrase, { id, username, stored, recomputed }: Mismatch): Phrase {
  // Owner 0 is the operator, who has no row among the resellers.
  return phrase('ledger.wrongTotal', {
    what,
    id,
    username: id === 0 ? phrase('ledger.theOperator') : verbatim(username),
    stored,
    recomputed,
  });
}
