import { MINUTE } from '../../../contract/dates.ts';
import type { Feature, OpenBooks } from '../../kernel/feature.ts';
import type { Baseline, Tx } from '../../kernel/tx.ts';
import { refreshCreditBlocks } from '../quotas/block.ts';
import { meterOfReseller } from './outlook.ts';
import { postUsage } from './posting.ts';

/** Whatever moved a wallet, a hold or a limit, the suspension follows in the same commit. */
async function followCredit(tx: Tx, before: Baseline): Promise<void> {
  if (tx.book.lastAuditRow.id === before.auditRow && tx.book.lastEntry.id === before.entry) return;
  await refreshCreditBlocks(
    tx,
    [...tx.effects.changed].filter((id) => typeof id === 'number'),
  );
}

export function meteringFeature({ system, services, hasTimers }: OpenBooks) {
  async function postEndedDays(): Promise<void> {
    await postUsage(system, 'ended');
  }
  return {
    handlers: {
      'billing.run': async (books) => ({ entryIds: await postUsage(books, 'all') }),
      'resellers.meter': meterOfReseller,
    },
    timers: [{ name: 'usage', everyMs: MINUTE, tick: postEndedDays, wake: postEndedDays }],
    beforeCommit: followCredit,
    // Books that only commands open have no timer to do it.
    async settle() {
      if (hasTimers()) return;
      await postEndedDays().catch((error: unknown) =>
        services.log.error({ error }, 'Traffic could not be posted'),
      );
    },
  } satisfies Feature;
}
