import type { ClientConfig } from 'pg';
import { PanelError } from '../panel-error.ts';
import type { PanelConnection } from '../adapter.ts';

export interface Address {
  config: ClientConfig;
  /** Null goes by each router's type. */
  disconnectPort: number | null;
}

const badUrl = (message: string) => new PanelError('unreachable', message, 'url');

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badUrl('The address has a % that is not followed by a character code.');
  }
}

/** The driver never sees the address itself: its options could name files on this computer. */
export function parseAddress(connection: PanelConnection): Address {
  const text = connection.url.trim();
  const withScheme = text.includes('://') ? text : `postgres://${text}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : null;
  if (!url?.hostname || !['postgres:', 'postgresql:'].includes(url.protocol) || url.pathname.length < 2) {
    throw badUrl("The address of FreeRADIUS's database should look like postgres://db.example:5432/radius.");
  }
  const { sslmode = 'disable', disconnect_port: port, ...others } = Object.fromEntries(url.searchParams);
  if (Object.keys(others).length > 0) {
    throw badUrl('The address takes only the options sslmode and disconnect_port.');
  }
  if (!['disable', 'verify-full'].includes(sslmode)) throw badUrl('sslmode is disable or verify-full.');
  if (port !== undefined && !(/^[1-9]\d*$/.test(port) && Number(port) <= 65_535)) {
    throw badUrl('disconnect_port is a number from 1 to 65535.');
  }
  if (connection.proxyUrl) {
    throw new PanelError('unreachable', 'A database cannot be reached through a proxy.', 'proxyUrl');
  }
  if (connection.fingerprint) {
    throw new PanelError('unreachable', "A database's certificate cannot be pinned.", 'fingerprint');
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
