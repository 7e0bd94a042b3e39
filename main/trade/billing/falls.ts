// Counters that fall can mean a restore, which bills nothing, or resets, which do. Only the operator knows which.
import { Refusal } from '../../../contract/errors.ts';
import type { Output, Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { findPanel, panelTarget } from '../../service/connections/panel.ts';
import { homes, type Home } from '../../service/homes/home.ts';

export async function listFalls({ db }: Tx): Promise<Output<'panels.falls'>> {
  return {
    items: await db.all(sql`
      SELECT p.id, p.name, COUNT(*) AS users FROM homes h JOIN panels p ON p.id = h.panel_id
      WHERE h.fall IS NOT NULL GROUP BY p.id, p.name ORDER BY p.id`),
  };
}

/** Sets the counter back, even below zero, so that the next reading finds the resets and the traffic after them. */
function asReset({ fall, marks, counter }: Home): Partial<Home> {
  if (!fall || !marks || counter === null) return {};
  const seen = { ...marks.seen, resetBytes: marks.granted.resetBytes };
  // A term that was unstarted again with the fall had passed for a restored one.
  const isRestarted = marks.granted.firstUseMs !== null && fall.expiresAt !== null;
  const granted = { ...marks.granted, ...(isRestarted && { expiresAt: fall.expiresAt, firstUseMs: null }) };
  return {
    marks: { ...marks, granted, seen, offset: marks.offset + fall.lifetime },
    counter: counter - fall.counter,
    lastReading: null,
  };
}

export async function explainFall(tx: Tx, { panelId, was }: Parsed<'panels.explainFall'>) {
  const panel = await findPanel(tx, panelId);
  const fallen = await tx.db.select(homes, sql`panel_id = ${panelId} AND fall IS NOT NULL`);
  if (fallen.length === 0) throw new Refusal('conflict', phrase('links.nothingFell', { panel: panel.name }));
  for (const home of fallen)
    await tx.db.update(homes, home, { ...(was === 'reset' && asReset(home)), fall: null });
  // The admins' counts have started level since the fall, so the traffic found again must not be set against them.
  await tx.db.run(sql`UPDATE panel_links SET needs_baseline = TRUE WHERE panel_id = ${panelId}`);
  await audit(tx, {
    action: 'panel_fall_explained',
    target: panelTarget(panel),
    sentence: phrase(was === 'reset' ? 'links.wereReset' : 'links.wasRestored', {
      panel: panel.name,
      users: fallen.length,
    }),
  });
  return {};
}
