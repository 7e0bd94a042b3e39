import { Refusal, invalidField } from '../../../contract/errors.ts';
import type { PanelHealth } from '../../../contract/methods/panels.ts';
import type { Credential, PanelService } from '../../../contract/panel-kinds.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Services, Tx } from '../../kernel/tx.ts';
import type { PanelConnection, PanelKind } from '../../panels/adapter.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/** A panel as the books know it. `main/panels` holds the code that talks to one. */
export interface Panel {
  id: number;
  kind: string;
  name: string;
  url: string;
  /** With a token, the username is empty and the token is kept as the password. */
  credential: Credential;
  username: string;
  fingerprint: string | null;
  sealedPassword: string;
  sealedProxyUrl: string | null;
  enforcesLimits: boolean;
  /** Has at most two decimals. */
  trafficFactor: number;
  services: PanelService[];
  health: PanelHealth;
  lastError: Phrase | null;
  downSince: number | null;
  version: string | null;
  lastSyncAt: number | null;
  removedAt: number | null;
  /** Kept by triggers, so it is never written from here. */
  readonly liveConfigs?: number;
}

export const panels = new Table<Panel>('panels', {
  id: column.id(),
  kind: column.text(),
  name: column.text(),
  url: column.text(),
  credential: column.text().default('login'),
  username: column.text(),
  fingerprint: column.text().nullable(),
  sealedPassword: column.text(),
  sealedProxyUrl: column.text().nullable(),
  enforcesLimits: column.flag(),
  trafficFactor: column.double().default(1),
  services: column.json(),
  health: column.text(),
  lastError: column.json().nullable(),
  downSince: column.bigint().nullable(),
  version: column.text().nullable(),
  lastSyncAt: column.bigint().nullable(),
  removedAt: column.bigint().nullable(),
  liveConfigs: column.integer().default(0),
});

export function panelTarget({ id }: Pick<Panel, 'id'>): AuditTarget {
  return { type: 'panel', id };
}

export async function findPanel(tx: Tx, id: number): Promise<Panel> {
  const panel = await tx.db.first(panels, sql`id = ${id} AND removed_at IS NULL`);
  if (!panel) throw new Refusal('not_found', phrase('connections.missing', { id }), 'panelId');
  return panel;
}

/** Looks up the panels that these rows are on, loaded in one query. */
export async function panelsOf(db: Db, rows: readonly { panelId: number | null }[]) {
  const ids = [...new Set(rows.flatMap((row) => row.panelId ?? []))];
  const found = ids.length === 0 ? [] : await db.select(panels, sql`id IN ${ids}`);
  return ({ panelId }: { panelId: number | null }) => found.find(({ id }) => id === panelId);
}

export function kindOf({ panelKinds }: Services, kind: string): PanelKind {
  const found = panelKinds.find((each) => each.kind === kind);
  if (found) return found;
  throw invalidField('kind', phrase('input.oneOf', { values: panelKinds.map((each) => each.kind) }));
}

/** Null when the key that sealed its secrets is gone. */
export function connectionOf({ secrets }: Services, panel: Panel): PanelConnection | null {
  const password = secrets.unseal(panel.sealedPassword);
  const proxyUrl = panel.sealedProxyUrl === null ? undefined : secrets.unseal(panel.sealedProxyUrl);
  if (password === null || proxyUrl === null) return null;
  const { url, username, fingerprint } = panel;
  const secret = panel.credential === 'token' ? { password: '', token: password } : { password };
  return { url, username, ...secret, fingerprint, proxyUrl };
}
