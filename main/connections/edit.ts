import { Refusal } from '../../contract/errors.ts';
import type { Parsed } from '../../contract/methods.ts';
import { audit } from '../audit/audit.ts';
import { describeEdit, fieldList } from '../audit/edit.ts';
import { LIVE } from '../configs/config.ts';
import { enforceWhere } from '../configs/enforce.ts';
import type { Tx } from '../core/tx.ts';
import { PanelError } from '../panels/panel-error.ts';
import type { PanelConnection } from '../panels/panel.ts';
import { sql } from '../store/sql.ts';
import { findPanel, kindOf, panels, panelTarget } from './connection.ts';

/** An address that can never work is refused now, although the panel need not be reachable. */
function checkConnection(tx: Tx, kind: string, connection: PanelConnection): void {
  if (/^[^/]*(\/\/)?[^/]*@/.test(connection.url)) {
    throw new Refusal('invalid_input', 'Leave the login out of the address: it has its own fields.', 'url');
  }
  try {
    void kindOf(tx.services, kind).connect(connection, tx.services).close();
  } catch (error) {
    throw error instanceof PanelError ? new Refusal('invalid_input', error.message, error.field) : error;
  }
}

const sealProxy = (tx: Tx, proxyUrl: string | null | undefined) =>
  proxyUrl ? tx.services.secrets.seal(proxyUrl) : null;

export async function addPanel(tx: Tx, input: Parsed<'panels.add'>) {
  const { kind, name, url, username, enforcesLimits = true } = input;
  checkConnection(tx, kind, input);
  const panel = await tx.db.insert(panels, {
    kind,
    name,
    url,
    username,
    fingerprint: input.fingerprint || null,
    sealedPassword: tx.services.secrets.seal(input.password),
    sealedProxyUrl: sealProxy(tx, input.proxyUrl),
    enforcesLimits,
    services: [],
    health: 'unknown',
    lastError: null,
    downSince: null,
    version: null,
    lastSyncAt: null,
    removedAt: null,
  });
  await audit(tx, {
    action: 'panel_added',
    target: panelTarget(panel),
    sentence: `Added the panel ${name}`,
    meta: { after: { kind, name, enforcesLimits } },
  });
  tx.effects.read.add(panel.id);
  return { id: panel.id };
}

export async function updatePanel(tx: Tx, { id, password, proxyUrl, ...fields }: Parsed<'panels.update'>) {
  const panel = await findPanel(tx, id);
  const { url = panel.url, username = panel.username, fingerprint } = fields;
  checkConnection(tx, panel.kind, { url, username, password: password ?? '', fingerprint, proxyUrl });
  // An address can hold a secret base path.
  const changes = { ...fields, password, proxyUrl };
  const edit = describeEdit(panel, changes, ['url', 'password', 'proxyUrl']);
  if (edit.changed.length === 0) return {};

  await tx.db.update(panels, panel, {
    ...fields,
    sealedPassword: password === undefined ? undefined : tx.services.secrets.seal(password),
    sealedProxyUrl: proxyUrl === undefined ? undefined : sealProxy(tx, proxyUrl),
  });
  await audit(tx, {
    action: 'panel_updated',
    target: panelTarget(panel),
    sentence: `Changed the panel ${panel.name}: ${fieldList(edit.changed)}`,
    meta: edit,
  });
  if (edit.changed.includes('enforcesLimits')) await enforceWhere(tx, sql`panel_id = ${id}`);
  tx.effects.read.add(id);
  return {};
}

export async function removePanel(tx: Tx, { id }: { id: number }) {
  const panel = await findPanel(tx, id);
  if (await tx.db.exists(sql`SELECT 1 FROM configs WHERE panel_id = ${id} AND status IN ${LIVE}`)) {
    throw new Refusal('conflict', `${panel.name} still has configs. Delete them first.`);
  }
  if (
    await tx.db.exists(sql`SELECT 1 FROM jobs WHERE panel_id = ${id} AND state = 'waiting' AND hold_id > 0`)
  ) {
    throw new Refusal('conflict', `A purchase may have reached ${panel.name}. It must be read once more.`);
  }
  // A panel that is gone for good must not keep its deletions waiting for ever.
  await tx.db.run(sql`DELETE FROM jobs WHERE panel_id = ${id}`);
  await tx.db.run(sql`UPDATE configs SET on_panel = FALSE WHERE panel_id = ${id} AND on_panel`);
  await tx.db.run(sql`DELETE FROM unknown_users WHERE panel_id = ${id}`);
  await tx.db.run(sql`DELETE FROM panel_assignments WHERE panel_id = ${id}`);
  await tx.db.update(panels, panel, { removedAt: tx.now, sealedPassword: '', sealedProxyUrl: null });
  await audit(tx, {
    action: 'panel_removed',
    target: panelTarget(panel),
    sentence: `Removed the panel ${panel.name}`,
  });
  tx.effects.changed.add('everyone');
  return {};
}
