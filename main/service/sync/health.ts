import { isDeepStrictEqual } from 'node:util';
import { MINUTE } from '../../../contract/dates.ts';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit, auditRows } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { PanelError } from '../../panels/panel-error.ts';
import { sql } from '../../platform/store/sql.ts';
import { connectionOf, panels, panelTarget, type Panel } from '../connections/panel.ts';
import { forgetOldEndings } from '../outbox/outcomes.ts';

const ALERT_AFTER_MINUTES = 15;

/** The audit row remembers the alert, so an outage raises one even across restarts. */
async function alertIfLong(tx: Tx, panel: Panel, error: PanelError): Promise<void> {
  const { id, name, downSince } = panel;
  if (downSince === null || tx.now - downSince < ALERT_AFTER_MINUTES * MINUTE) return;
  const action = 'panel_still_down';
  const alerted = sql`target_type = 'panel' AND target_id = ${id} AND action = ${action} AND at > ${downSince}`;
  if (await tx.db.first(auditRows, alerted)) return;
  const title = phrase('sync.longDown', { name, minutes: ALERT_AFTER_MINUTES });
  await audit(tx, { action, target: panelTarget(panel), sentence: title });
  tx.effects.alerts.push({ kind: 'panel_down', id, name, title, detail: error.phrase });
}

export async function markPanelDown(tx: Tx, panelId: number, error: PanelError): Promise<void> {
  const panel = await tx.db.get(panels, panelId);
  const rejected = connectionOf(tx.services, panel) ? 'unauthorized' : 'needs_credentials';
  const health = error.failure === 'unauthorized' ? rejected : 'unreachable';
  if (panel.removedAt !== null) return;
  await alertIfLong(tx, panel, error);
  if (panel.health === health && isDeepStrictEqual(panel.lastError, error.phrase)) return;
  if (panel.downSince === null) {
    const sentence = phrase('sync.down', { name: panel.name, error: error.phrase });
    await audit(tx, { action: 'panel_down', target: panelTarget(panel), reason: health, sentence });
  }
  await tx.db.update(panels, panel, {
    health,
    lastError: error.phrase,
    downSince: panel.downSince ?? tx.now,
  });
  // Every config on it is now stale.
  tx.effects.changed.add('everyone');
}

export async function markPanelRead(
  tx: Tx,
  panelId: number,
  found: { version: string | null; services: PanelService[] },
) {
  const panel = await tx.db.get(panels, panelId);
  await forgetOldEndings(tx);
  if (panel.downSince !== null) {
    await audit(tx, {
      action: 'panel_recovered',
      target: panelTarget(panel),
      sentence: phrase('sync.back', { name: panel.name }),
    });
  }
  tx.effects.changed.add(panel.health === 'ok' ? null : 'everyone');
  await tx.db.update(panels, panel, {
    ...found,
    health: 'ok',
    lastError: null,
    downSince: null,
    lastSyncAt: tx.now,
  });
}
