import { Refusal } from '../../contract/errors.ts';
import type { Tx } from '../core/tx.ts';

export function checkDepth(tx: Tx, depth: number): void {
  const max = tx.settings['reseller.max_depth'];
  if (depth > max) {
    throw new Refusal(
      'max_depth',
      `Cannot go deeper: max depth reached (${max} levels of resellers).`,
      'parentId',
    );
  }
}
