import type { ClientConfig } from 'pg';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { PanelConnection } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';

export interface Address {
  config: ClientConfig;
  /** Null goes by each router's type. */
  disconnectPort: number | null;
}

const badUrl = (reason: Phrase) => new PanelError('unreachable', reason, 'url');

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badUrl(phrase('panels.strayPercent'));
  }
}

/** The driver never sees the address itself: its options could name files on this computer. */
export function parseAddress(connection: PanelConnection): Address {
  const text = connection.url.trim();
  const withScheme = text.includes('://') ? text : `postgres://${text}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : null;
  if (!url?.hostname || !['postgres:', 'postgresql:'].includes(url.protocol) || url.pathname.length < 2) {
    throw badUrl(phrase('panels.radiusAddress'));
  }
  const { sslmode = 'disable', disconnect_port: port, ...others } = Object.fromEntries(url.searchParams);
  if (Object.keys(others).length > 0) {
    throw badUrl(phrase('panels.radiusOptions'));
  }
  if (!['disable', 'verify-full'].includes(sslmode)) throw badUrl(phrase('panels.sslMode'));
  if (port !== undefined && !(/^[1-9]\d*$/.test(port) && Number(port) <= 65_535)) {
    throw badUrl(phrase('panels.disconnectPort'));
  }
  if (connection.proxyUrl) {
    throw new PanelError('unreachable', phrase('panels.databaseProxy'), 'proxyUrl');
  }
  if (connection.fingerprint) {
    throw new PanelError('unreachable', phrase('panels.databasePin'), 'fingerprint');
  }
  return {
    disconnectPort: port === undefined ? null : Number(port),
    config: {
      host: url.hostname.replaceAll(/^\[|\]$/g, ''),
      port: Number(url.port || 5432),
      database: decoded(url.pathname.slice(1)),
      user: connection.username,
      // An empty string would make the driver look for a password in the environment.
      password: () => connection.password,
      ssl: sslmode === 'verify-full',
      application_name: 'tallywire',
    },
  };
}
