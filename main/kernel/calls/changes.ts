import { errorStatus, Refusal } from '../../../contract/errors.ts';
import { sql } from '../../platform/store/sql.ts';
import { inScope } from '../access/scope.ts';
import type { Effects, Transactor, Tx } from '../tx.ts';

type Changed = Effects['changed'];

interface Listener {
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

/**
 * Tells each listener when something in its scope changed.
 * It must not learn even when other resellers' data changes.
 */
export class ChangeFeed {
  readonly #listeners = new Set<Listener>();

  subscribe(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  publish(changed: Changed): void {
    if (changed.size === 0) return;
    for (const listener of this.#listeners) void this.#tell(listener, changed);
  }

  async #tell(listener: Listener, changed: Changed): Promise<void> {
    try {
      const concerned = await listener.transactor?.read(
        async (tx) => changed.has('everyone') || concernsCaller(tx, changed),
      );
      if (concerned !== false) listener.onChange();
    } catch (error) {
      // A caller who lost access is told one last time, so that its screen finds out.
      // After a fault we cannot tell whose change it was, so the listener is told and stays subscribed.
      const isListening = isLostAccess(error)
        ? this.#listeners.delete(listener)
        : this.#listeners.has(listener);
      if (isListening) listener.onChange();
    }
  }
}
