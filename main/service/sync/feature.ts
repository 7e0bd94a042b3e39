import { MINUTE, SECOND } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { inScope } from '../../kernel/access/scope.ts';
import type { Feature, OpenBooks } from '../../kernel/feature.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Rate } from '../../platform/throttle.ts';
import { LIVE } from '../configs/config.ts';
import { findPanel } from '../connections/panel.ts';
import type { Sync } from './sync.ts';

const OWN_SYNCS: Rate = { of: phrase('sync.syncs'), max: 3, perMs: 5 * MINUTE };

function panelsOfCaller(tx: Tx) {
  if (tx.caller.reseller) tx.services.throttle.take(OWN_SYNCS, tx.caller.reseller.id);
  return tx.db.all<{ id: number }>(sql`
    SELECT id FROM panels WHERE removed_at IS NULL AND id IN (
      SELECT panel_id FROM configs WHERE status IN ${LIVE} AND ${inScope(tx, sql`reseller_id`)})`);
}

export function syncFeature(books: OpenBooks, sync: Sync) {
  return {
    handlers: {
      async 'sync.run'({ read }, { panelId }) {
        if (panelId !== undefined) await read((tx) => findPanel(tx, panelId));
        const panels = await sync.run(panelId);
        await books.settle();
        return { panels: panels.map(({ error, ...panel }) => ({ ...panel, ...worded('error', error) })) };
      },

      // A pass reads everyone's configs on a panel, so nothing of its result is passed on.
      async 'sync.own'({ read }) {
        await Promise.all((await read(panelsOfCaller)).map(({ id }) => sync.pass(id)));
        return {};
      },
    },
    timers: [{ name: 'sync', everyMs: 5 * SECOND, tick: () => sync.tick(), wake: () => sync.wake() }],
    afterCommit(effects) {
      if (books.hasTimers()) sync.follow(effects);
    },
    settle: () => sync.deliver(),
    stop: () => sync.stop(),
  } satisfies Feature;
}
