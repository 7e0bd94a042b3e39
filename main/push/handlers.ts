import { audit } from '../audit/audit.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import { configure, savedTarget, status, targets } from './target.ts';
import { stopTracking } from './tracking.ts';

export const pushHandlers = {
  'push.status': status,
  'push.configure': configure,
  'push.test': (context, { url }) => context.push.test(context, url),
  'push.run': (context, input) => context.push.run(context, input),
  async 'push.remove'({ push, write }) {
    push.interrupt();
    await write(async (tx) => {
      await stopTracking(tx.db, push.booksOnPostgres);
      const target = await savedTarget(tx);
      if (!target) return;
      await tx.db.delete(targets, target);
      const sentence = `Stopped exporting the books to ${target.label}`;
      await audit(tx, { action: 'push_removed', target: { type: 'book' }, sentence });
    });
    return {};
  },
} satisfies FeatureHandlers;
