import { SECOND } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Feature, OpenBooks } from '../../kernel/feature.ts';
import { Copier } from './copier.ts';
import { configure, savedTarget, status, targets } from './target.ts';
import { stopTracking } from './tracking.ts';

export function accountantCopyFeature(books: OpenBooks) {
  const copier = new Copier(books);
  return {
    handlers: {
      'push.status': status,
      'push.configure': configure,
      'push.test': (context, { url }) => copier.test(context, url),
      'push.run': (context, input) => copier.run(context, input),
      async 'push.remove'({ write }) {
        copier.interrupt();
        await write(async (tx) => {
          await stopTracking(tx.db, copier.booksOnPostgres);
          const target = await savedTarget(tx);
          if (!target) return;
          await tx.db.delete(targets, target);
          const sentence = phrase('accountantCopy.removed', { label: target.label });
          await audit(tx, { action: 'push_removed', target: { type: 'book' }, sentence });
        });
        return {};
      },
    },
    timers: [{ name: 'accountant copy', everyMs: 10 * SECOND, tick: () => copier.runIfDue() }],
    stop: () => copier.stop(),
  } satisfies Feature;
}
