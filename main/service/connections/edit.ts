import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { PanelConnection } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { sql } from '../../platform/store/sql.ts';
import { LIVE } from '../configs/config.ts';
import { enforceWhere } from '../configs/enforce.ts';
import { credentialsFrom } from './credentials.ts';
import { connectionOf, findPanel, kindOf, panels, panelTarget } from './panel.ts';

/** An address that can never work is refused now, although the panel need not be reachable. */
function checkConnection(tx: Tx, kind: string, connection: PanelConnection): void {
  if (/^[^/]*(\/\/)?[^/]*@/.test(connection.url)) {
    throw new Refusal('invalid_input', phrase('connections.loginInAddress'), 'url');
  }
  try {
    void kindOf(tx.services, kind).connect(connection, tx.services).close();
  } catch (error) {
    throw error instanceof PanelError ? new Refusal('invalid_input', error.phrase, error.field) : error;
  }
}

const sealProxy = (tx: Tx, proxyUrl: string | null | undefined) =>
  proxyUrl ? tx.services.secrets.seal(proxyUrl) : null;

/** One spelling for the ways in which a panel's address is copied from a browser. */
const addressKey = (url: string) =>
  url
    .toLowerCase()
    .replace(/^\w+:\/\/|#.*|:(80|443)(?=\/|$)/g, '')
    .replace(/(\/(dashboard|panel)(\/.*)?|\/+)$/, '');

/** Two connections would each take the same user for a customer of its own. */
async function refuseTwin(
  tx: Tx,
  kind: string,
  { url, username, token }: PanelConnection,
  ownId = 0,
): Promise<void> {
  const others = await tx.db.select(panels, sql`removed_at IS NULL AND kind = ${kind} AND id <> ${ownId}`);
  const twin = others.find(
    (other) =>
      addressKey(other.url) === addressKey(url) &&
      other.username.toLowerCase() === username.toLowerCase() &&
      (!token || connectionOf(tx.services, other)?.token === token),
  );
  if (twin) throw new Refusal('conflict', phrase('connections.alreadyConnected', { name: twin.name }), 'url');
}

function sealed({ services }: Tx, { username, password, token }: PanelConnection) {
  return {
    credential: token ? 'token' : 'login',
    username,
    sealedPassword: services.secrets.seal(token ?? password),
  } as const;
}

export async function addPanel(tx: Tx, input: Parsed<'panels.add'>) {
  const { kind, name, url, enforcesLimits = true, trafficFactor = 1 } = input;
  const connection = { ...input, ...credentialsFrom(kindOf(tx.services, kind), input) };
  checkConnection(tx, kind, connection);
  await refuseTwin(tx, kind, connection);
  const panel = await tx.db.insert(panels, {
    kind,
    name,
    url,
    ...sealed(tx, connection),
    fingerprint: input.fingerprint || null,
    sealedProxyUrl: sealProxy(tx, input.proxyUrl),
    enforcesLimits,
    trafficFactor,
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
    sentence: phrase('connections.added', { name }),
    meta: { after: { kind, name, enforcesLimits, trafficFactor } },
  });
  tx.effects.read.add(panel.id);
  return { id: panel.id };
}

export async function updatePanel(tx: Tx, input: Parsed<'panels.update'>) {
  const { id, password, token, proxyUrl, ...fields } = input;
  const panel = await findPanel(tx, id);
  const { url = panel.url, fingerprint } = fields;
  // The stored secret is not needed to judge the rest, and may no longer open.
  const stored = {
    username: panel.username,
    [panel.credential === 'token' ? 'token' : 'password']: 'unchanged',
  };
  const connection = {
    url,
    fingerprint,
    proxyUrl,
    ...credentialsFrom(kindOf(tx.services, panel.kind), input, stored),
  };
  checkConnection(tx, panel.kind, connection);
  // An address can hold a secret base path.
  const changes = { ...fields, password, token, proxyUrl };
  const edit = describeEdit(panel, changes, ['url', 'password', 'token', 'proxyUrl']);
  if (edit.changed.length === 0) return {};
  if (
    fields.enforcesLimits === false &&
    (await tx.db.exists(sql`SELECT 1 FROM panel_links WHERE panel_id = ${id}`))
  )
    throw new Refusal('conflict', phrase('links.needsLimits', { panel: panel.name }), 'enforcesLimits');
  if (['url', 'username', 'token'].some((field) => edit.changed.includes(field))) {
    await refuseTwin(tx, panel.kind, connection, id);
  }

  await tx.db.update(panels, panel, {
    ...fields,
    username: connection.username,
    ...((password ?? token) && sealed(tx, connection)),
    sealedProxyUrl: proxyUrl === undefined ? undefined : sealProxy(tx, proxyUrl),
  });
  await audit(tx, {
    action: 'panel_updated',
    target: panelTarget(panel),
    sentence: phrase('connections.updated', { name: panel.name, changed: edit.changed }),
    meta: edit,
  });
  if (edit.changed.includes('enforcesLimits')) await enforceWhere(tx, sql`panel_id = ${id}`);
  tx.effects.read.add(id);
  return {};
}

export async function removePanel(tx: Tx, { id }: { id: number }) {
  const panel = await findPanel(tx, id);
  if (await tx.db.exists(sql`SELECT 1 FROM configs WHERE panel_id = ${id} AND status IN ${LIVE}`)) {
    throw new Refusal('conflict', phrase('connections.stillHasConfigs', { name: panel.name }));
  }
  if (
    await tx.db.exists(sql`SELECT 1 FROM jobs WHERE panel_id = ${id} AND state = 'waiting' AND hold_id > 0`)
  ) {
    throw new Refusal('conflict', phrase('connections.purchaseMayHaveArrived', { name: panel.name }));
  }
  // A panel that is gone for good must not keep its deletions waiting for ever.
  await tx.db.run(sql`DELETE FROM jobs WHERE panel_id = ${id}`);
  await tx.db.run(
    sql`UPDATE homes SET present = FALSE, link_id = NULL, fall = NULL WHERE panel_id = ${id} AND present`,
  );
  await tx.db.run(sql`DELETE FROM panel_links WHERE panel_id = ${id}`);
  await tx.db.run(sql`DELETE FROM unknown_users WHERE panel_id = ${id}`);
  await tx.db.run(sql`DELETE FROM panel_assignments WHERE panel_id = ${id}`);
  await tx.db.update(panels, panel, { removedAt: tx.now, sealedPassword: '', sealedProxyUrl: null });
  await audit(tx, {
    action: 'panel_removed',
    target: panelTarget(panel),
    sentence: phrase('connections.removed', { name: panel.name }),
  });
  tx.effects.changed.add('everyone');
  return {};
}
