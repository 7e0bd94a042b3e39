import { MINUTE } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';

/** Counts configs against the calling reseller's rate, which always has room for the largest order. */
export function countNewConfigs({ caller, settings, services }: Tx, count: number): void {
  if (!caller.reseller) return;
  const max = Math.max(settings['reseller.configs_per_minute'], settings['reseller.bulk_max_quantity']);
  services.throttle.take({ of: phrase('configs.rateOfNew'), max, perMs: MINUTE }, caller.reseller.id, count);
}
