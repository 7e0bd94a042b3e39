import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { TaskContext } from '../../kernel/feature.ts';
import type { PanelAdapter } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { credentialsFrom, required } from './credentials.ts';
import { connectionOf, findPanel, kindOf } from './panel.ts';

export async function testConnection(context: TaskContext, { id, ...typed }: Parsed<'panels.test'>) {
  const { services } = context;
  const stored = id === undefined ? undefined : await context.read((tx) => findPanel(tx, id));
  const known = { ...stored, ...(stored && connectionOf(services, stored)) };
  const given = { ...known, ...typed };
  const kind = kindOf(services, required(given.kind, 'kind'));
  const connection = {
    url: required(given.url, 'url'),
    ...credentialsFrom(kind, typed, known),
    fingerprint: given.fingerprint,
    proxyUrl: given.proxyUrl,
  };

  let panel: PanelAdapter | undefined;
  try {
    panel = kind.connect(connection, { clock: services.clock });
    return { ...(await panel.check()), services: await panel.services() };
  } catch (error) {
    throw error instanceof PanelError ? new Refusal('panel_error', error.phrase, error.field) : error;
  } finally {
    await panel?.close();
  }
}
