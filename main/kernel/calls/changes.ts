import { errorStatus, Refusal } from '../../../contract/errors.ts';
import { inScope } from '../access/scope.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Effects, Transactor, Tx } from '../tx.ts';

type Changed = Effects['changed'];

interface Subscriber {
  /** Null for the operator, who sees everything. */
  transactor: Transactor | null;
  onChange(): void;
}

async function concernsCaller(tx: Tx, changed: Changed): Promise<boolean> {
  if (tx.caller.permissions.some((name) => name.endsWith('.view_all'))) return true;
  const ids = [...changed].filter((id) => typeof id === 'number');
  return tx.db.exists(sql`SELECT 1 FROM resellers WHERE id IN ${ids} AND ${inScope(tx, sql`id`)}`);
}

/** True if the caller was turned away, and false for a fault, as when the database is out of reach. */
export const isLostAccess = (error: unknown) => error instanceof Refusal && errorStatus[error.code] < 500;

/** Tells each subscriber when something in its scope changed. Even the timing of others' changes is private. */
export class ChangeFeed {
  readonly #subscribers = new Set<Subscriber>();

  subscribe(subscriber: Subscriber): () => void {
    this.#subscribers.add(subscriber);
    return () => this.#subscribers.delete(subscriber);
  }

  publish(changed: Changed): void {
    if (changed.size === 0) return;
    for (const subscriber of this.#subscribers) void this.#tell(subscriber, changed);
  }

  async #tell(subscriber: Subscriber, changed: Changed): Promise<void> {
    try {
      const concerned = await subscriber.transactor?.read(
        async (tx) => changed.has('everyone') || concernsCaller(tx, changed),
      );
      if (concerned !== false) subscriber.onChange();
    } catch (error) {
      // A caller who lost access is told once, so that its screen finds out. After a fault, the change may be its own.
      const isListening = isLostAccess(error)
        ? this.#subscribers.delete(subscriber)
        : this.#subscribers.has(subscriber);
      if (isListening) subscriber.onChange();
    }
  }
}
