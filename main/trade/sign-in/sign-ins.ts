import { DAY, iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { SIGN_IN_DAYS } from '../../../contract/methods/auth.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { checkAdmission } from '../../kernel/access/authorize.ts';
import type { Identity } from '../../kernel/access/caller.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { ownedBy } from '../../kernel/tree/reseller.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { hashOfToken, newToken } from '../../platform/secrets/tokens.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { passwordMatches } from './attempts.ts';
import { holderNamed, callerHolder, provenAs, updateHolder, type PasswordHolder } from './password-holder.ts';

interface SignIn {
  id: number;
  resellerId: number | null;
  hash: string;
  address: string | null;
  createdAt: number;
  expiresAt: number;
}

export const signIns = new Table<SignIn>(
  'sign_ins',
  {
    id: column.id(),
    resellerId: column.reference('resellers').nullable(),
    hash: column.text().unique(),
    address: column.text().nullable(),
    createdAt: column.bigint(),
    expiresAt: column.bigint(),
  },
  { indices: [{ name: 'sign_ins_by_reseller', columns: ['resellerId'] }] },
);

/** The most sign-ins that one person may have. Beyond it, the oldest is ended. */
const MAX_SIGN_INS = 50;
const PREFIX = 'tws_';

export const isSignInToken = (token: string) => token.startsWith(PREFIX);

const ownedByCaller = ({ caller }: Tx) => ownedBy(caller.reseller?.id ?? null);
const wrongGuess = () => new Refusal('unauthenticated', phrase('signIn.wrongGuess'));

export async function identifySignIn(db: Db, token: string, now: number): Promise<Identity | null> {
  const found = await db.first(signIns, sql`hash = ${hashOfToken(token)} AND expires_at > ${now}`);
  return found ? { resellerId: found.resellerId, signInId: found.id } : null;
}

export async function prepareSignIn(
  { username, password }: Parsed<'auth.signIn'>,
  { read }: Pick<Transactor, 'read'>,
) {
  const { throttle, ...known } = await read(async ({ db, caller, services }) => ({
    throttle: services.throttle,
    address: caller.by.address,
    hash: (await holderNamed(db, username))?.passwordHash ?? null,
  }));
  if (!(await passwordMatches(throttle, { username, password, ...known }))) throw wrongGuess();

  return async (tx: Tx) => {
    const holder = await holderNamed(tx.db, username);
    // The password may have been changed while the old one was being compared.
    if (holder?.passwordHash !== known.hash) throw wrongGuess();
    if (holder.reseller) checkAdmission(await chainOf(tx.db, holder.reseller), known.address);
    return startSignIn(tx, holder);
  };
}

async function startSignIn(tx: Tx, holder: PasswordHolder) {
  const { resellerId } = holder;
  const token = PREFIX + newToken(tx.services.random);
  const expiresAt = tx.now + SIGN_IN_DAYS * DAY;
  const { address } = tx.caller.by;
  await tx.db.insert(signIns, {
    resellerId,
    hash: hashOfToken(token),
    address,
    createdAt: tx.now,
    expiresAt,
  });
  const newest = sql`SELECT id FROM sign_ins WHERE ${ownedBy(resellerId)} ORDER BY id DESC LIMIT ${MAX_SIGN_INS}`;
  await tx.db.run(
    sql`DELETE FROM sign_ins WHERE ${ownedBy(resellerId)} AND (expires_at <= ${tx.now} OR id NOT IN (${newest}))`,
  );
  await updateHolder(tx.db, holder, { lastSignInAt: tx.now });
  await audit(tx, {
    action: 'signed_in',
    target: holder.target,
    sentence: phrase('signIn.signedIn', { name: holder.name }),
    by: provenAs(tx, holder),
  });
  return { token, expiresAt: iso(expiresAt) };
}

export async function listSignIns(tx: Tx, paging: Parsed<'auth.signIns'>) {
  const open = sql`${ownedByCaller(tx)} AND expires_at > ${tx.now}`;
  const { items, total } = await tx.db.page(signIns, open, sql`id DESC`, paging);
  return {
    total,
    items: items.map(({ id, address, createdAt, expiresAt }) => ({
      id,
      address,
      createdAt: iso(createdAt),
      expiresAt: iso(expiresAt),
      current: id === tx.caller.signInId,
    })),
  };
}

export async function endSignIn(tx: Tx, { id }: { id: number }) {
  const found = await tx.db.first(signIns, sql`id = ${id} AND ${ownedByCaller(tx)}`);
  if (!found) throw new Refusal('not_found', phrase('signIn.missing', { id }));
  await tx.db.delete(signIns, found);
  const { target, name } = await callerHolder(tx);
  await audit(tx, { action: 'signed_out', target, sentence: phrase('signIn.ended', { name }) });
  return {};
}

export async function signOutEverywhere(tx: Tx) {
  await tx.db.run(sql`DELETE FROM sign_ins WHERE ${ownedByCaller(tx)}`);
  const { target, name } = await callerHolder(tx);
  await audit(tx, { action: 'signed_out', target, sentence: phrase('signIn.endedAll', { name }) });
  return {};
}

/** After a password change: deletes the reset links, and every sign-in except the caller's own. */
export async function endOtherAccess(tx: Tx, resellerId: number | null): Promise<void> {
  await tx.db.run(
    sql`DELETE FROM sign_ins WHERE ${ownedBy(resellerId)} AND id <> ${tx.caller.signInId ?? 0}`,
  );
  await tx.db.run(sql`DELETE FROM reset_links WHERE ${ownedBy(resellerId)}`);
}
