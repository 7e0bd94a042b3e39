import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { migrations } from '../../../migrations/index.ts';

/** How many migrations books with these applied ones still need. Refuses books from a newer version. */
export function pendingMigrations(applied: string[]): number {
  const known = migrations.map((Migration) => new Migration().name);
  if (applied.some((name) => !known.includes(name))) {
    throw new Refusal('storage', phrase('storage.tooNew'));
  }
  return known.length - applied.length;
}
