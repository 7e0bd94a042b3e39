const CAPACITY = 1000;

/** Prepared statements by their text. When it is full, the oldest goes. */
export class StatementCache<Statement> {
  readonly #statements = new Map<string, Statement>();
  readonly #prepare: (text: string) => Statement;
  readonly #free: (statement: Statement) => void;

  constructor(prepare: (text: string) => Statement, free: (statement: Statement) => void = () => {}) {
    this.#prepare = prepare;
    this.#free = free;
  }

  get(text: string): Statement {
    const known = this.#statements.get(text);
    if (known) return known;
    for (const [oldest, statement] of this.#statements) {
      if (this.#statements.size < CAPACITY) break;
      this.#statements.delete(oldest);
      this.#free(statement);
    }
    const statement = this.#prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }

  /** For when the database has freed them itself. */
  forget(): void {
    this.#statements.clear();
  }
}
