import type { PanelService } from '../../contract/panel-kinds.ts';
import { audit } from '../audit/audit.ts';
import { connectionOf, panels, panelTarget } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import type { PanelError } from '../panels/panel-error.ts';

export async function recordDown(tx: Tx, panelId: number, error: PanelError): Promise<void> {
  const panel = await tx.db.get(panels, panelId);
  const rejected = connectionOf(tx.services, panel) ? 'unauthorized' : 'needs_credentials';
  const health = error.failure === 'unauthorized' ? rejected : 'unreachable';
  if (panel.removedAt !== null || (panel.health === health && panel.lastError === error.message)) return;
  if (panel.downSince === null) {
    const sentence = `${panel.name} cannot be read: ${error.message}`;
    await audit(tx, { action: 'panel_down', target: panelTarget(panel), reason: health, sentence });
  }
  await tx.db.update(panels, panel, {
    health,
    lastError: error.message,
    downSince: panel.downSince ?? tx.now,
  });
  // Every config on it is now stale.
  tx.effects.changed.add('everyone');
}

export async function recordRead(
  tx: Tx,
  panelId: number,
  found: { version: string | null; services: PanelService[] },
) {
  const panel = await tx.db.get(panels, panelId);
  if (panel.downSince !== null) {
    await audit(tx, {
      action: 'panel_recovered',
      target: panelTarget(panel),
      sentence: `${panel.name} is back`,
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
