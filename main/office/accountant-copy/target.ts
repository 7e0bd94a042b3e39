import { iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Output, Parsed } from '../../../contract/methods.ts';
import { MAX_COUNTED_CHANGES } from '../../../contract/methods/push.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { parsePostgresAddress, type PostgresAddress } from '../../platform/store/postgres/address.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import type { Position } from './shipment.ts';

/** Where the timer exports to, and what is known of the copy there without asking. */
export interface Target {
  id: number;
  sealedUrl: string;
  label: string;
  everyMinutes: number;
  reached: Position | null;
  triedAt: number | null;
  exportedAt: number | null;
  lastError: Phrase | null;
  disagrees: boolean;
}

export const targets = new Table<Target>('push_target', {
  id: column.integer().primary(),
  sealedUrl: column.text(),
  label: column.text(),
  everyMinutes: column.integer(),
  reached: column.json().nullable(),
  triedAt: column.bigint().nullable(),
  exportedAt: column.bigint().nullable(),
  lastError: column.json().nullable(),
  disagrees: column.flag(),
});

const DEFAULT_MINUTES = 15;
const UNTRIED = { reached: null, triedAt: null, exportedAt: null, lastError: null, disagrees: false };

export const savedTarget = ({ db }: Tx) => db.first(targets, sql`id = 1`);

/** The demo's books have no messaging service, and must not be exported either. */
const mayExport = ({ services }: Tx) => services.messaging !== undefined;

async function savedUrl(tx: Tx): Promise<string> {
  const target = await savedTarget(tx);
  const url = target && tx.services.secrets.unseal(target.sealedUrl);
  if (url) return url;
  throw new Refusal(
    'invalid_input',
    target ? phrase('accountantCopy.addressUnreadable') : phrase('accountantCopy.noAddress'),
    'url',
  );
}

/** The typed address, or else the saved one. */
export async function addressOf(tx: Tx, typed: string | undefined): Promise<PostgresAddress> {
  if (!mayExport(tx)) throw new Refusal('conflict', phrase('accountantCopy.demo'));
  const url = typed ?? (await savedUrl(tx));
  return parsePostgresAddress(url, `tallywire_${tx.book.uid}`);
}

export async function configure(tx: Tx, input: Parsed<'push.configure'>) {
  const { label } = await addressOf(tx, input.url);
  const old = await savedTarget(tx);
  const everyMinutes = input.everyMinutes ?? old?.everyMinutes ?? DEFAULT_MINUTES;
  const sealedUrl = tx.services.secrets.seal(input.url ?? (await savedUrl(tx)));
  const fields = { sealedUrl, label, everyMinutes };
  if (old) await tx.db.update(targets, old, old.label === label ? fields : { ...fields, ...UNTRIED });
  else await tx.db.insert(targets, { id: 1, ...fields, ...UNTRIED });
  await audit(tx, {
    action: 'push_configured',
    target: { type: 'book' },
    sentence:
      everyMinutes === 0
        ? phrase('accountantCopy.setOnRequest', { label })
        : phrase('accountantCopy.setEvery', { label, minutes: everyMinutes }),
    meta: { everyMinutes, addressChanged: input.url !== undefined },
  });
  return {};
}

export async function status(tx: Tx): Promise<Output<'push.status'>> {
  const target = await savedTarget(tx);
  if (!target) return { available: mayExport(tx), target: null };
  const { label, everyMinutes, reached, lastError, disagrees } = target;
  const changes = sql`SELECT 1 FROM push_changes WHERE id > ${reached?.changeId ?? 0} LIMIT ${MAX_COUNTED_CHANGES}`;
  const behind = {
    entries: tx.book.lastEntry.id - (reached?.entry.id ?? 0),
    auditRows: tx.book.lastAuditRow.id - (reached?.auditRow.id ?? 0),
    changedRows: reached?.walk === null ? await tx.db.number(sql`SELECT COUNT(*) FROM (${changes}) c`) : null,
  };
  const times = { exportedAt: iso(target.exportedAt), triedAt: iso(target.triedAt) };
  return {
    available: mayExport(tx),
    target: { label, everyMinutes, behind, ...worded('lastError', lastError), disagrees, ...times },
  };
}

/** Writes no audit row, or the copy would always be one row behind. Only an export to the saved address is noted. */
export async function saveOutcome(tx: Tx, label: string, outcome: Partial<Target>): Promise<void> {
  const target = await savedTarget(tx);
  if (target?.label !== label) return;
  await tx.db.update(targets, target, outcome);
  tx.effects.changed.add(null);
}
