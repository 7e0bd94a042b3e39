import type { GatewayKind, NoticeChannel, SmtpOptions } from '../../../contract/methods/notices.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/** An account with a service that carries messages. */
export interface Gateway {
  id: number;
  /** Null is the business's. A reseller can have only one for WhatsApp. */
  resellerId: number | null;
  channel: NoticeChannel;
  kind: GatewayKind;
  enabled: boolean;
  /** Only the operator sets it. Empty is the service's public address. */
  address: string;
  account: string;
  smtp: SmtpOptions | null;
  sealedSecret: string | null;
  /** Only the operator sets it, since it decides where requests go just as the address does. */
  sealedProxyUrl: string | null;
  /** Telegram's next update that we have not read. */
  nextUpdateId: number;
}

export const gateways = new Table<Gateway>(
  'gateways',
  {
    id: column.id(),
    resellerId: column.reference('resellers').nullable(),
    channel: column.text(),
    kind: column.text(),
    enabled: column.flag(),
    address: column.text(),
    account: column.text(),
    smtp: column.json().nullable(),
    sealedSecret: column.text().nullable(),
    sealedProxyUrl: column.text().nullable(),
    nextUpdateId: column.bigint(),
  },
  { indices: [{ name: 'gateways_owner', unique: true, synchronize: false }] },
);

export function isComplete({ kind, account, sealedSecret }: Gateway): boolean {
  if (kind === 'smtp') return account === '' || sealedSecret !== null;
  return sealedSecret !== null && (kind === 'telegram' || account !== '');
}

export const isReady = (gateway: Gateway) => gateway.enabled && isComplete(gateway);

/** Null when it has none. Undefined when it was sealed with another key: then nothing may go out without it. */
export function proxyOf({ services }: Tx, sealedProxyUrl: string | null): URL | null | undefined {
  if (sealedProxyUrl === null) return null;
  const proxyUrl = services.secrets.unseal(sealedProxyUrl);
  return proxyUrl === null ? undefined : new URL(proxyUrl);
}

export function ownGateway({ db }: Tx, channel: NoticeChannel, resellerId: number | null) {
  return db.first(gateways, sql`channel = ${channel} AND COALESCE(reseller_id, 0) = ${resellerId ?? 0}`);
}

/** The reseller's own if that is ready, else the business's. */
export async function gatewayFor(tx: Tx, channel: NoticeChannel, resellerId: number | null = null) {
  const found = await tx.db.select(
    gateways,
    sql`channel = ${channel} AND (reseller_id IS NULL OR reseller_id = ${resellerId}) ORDER BY reseller_id IS NULL`,
  );
  return found.find(isReady);
}
