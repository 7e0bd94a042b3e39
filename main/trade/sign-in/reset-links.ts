import { setTimeout } from 'node:timers/promises';
import { HOUR, iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { HANDED_LINK_HOURS } from '../../../contract/methods/auth.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { networkOf } from '../../kernel/access/addresses.ts';
import { resellerBelow } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { hashOfToken, newToken } from '../../platform/secrets/tokens.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import type { Rate } from '../../platform/throttle.ts';
import { canSendEmail, queueEmail } from '../messaging/email.ts';
import { hashPassword } from './hash-password.ts';
import { holderNamed, provenAs, resellerHolder } from './password-holder.ts';
import { replacePassword } from './passwords.ts';

export const resetLinks = new Table<{ id: number; resellerId: number; hash: string; expiresAt: number }>(
  'reset_links',
  {
    id: column.id(),
    resellerId: column.reference('resellers'),
    hash: column.text().unique(),
    expiresAt: column.bigint(),
  },
);

const ASKED_BY_NAME: Rate = { of: phrase('signIn.resetRequestsForName'), max: 3, perMs: HOUR };
const ASKED_BY_ADDRESS: Rate = { of: phrase('signIn.resetRequestsFromAddress'), max: 10, perMs: HOUR };
/** Every answer takes at least this long, so that its timing does not reveal whether the username exists. */
const EVEN_ANSWER_MS = 400;

async function issueLink(tx: Tx, reseller: Reseller, lifetime: number) {
  const token = newToken(tx.services.random);
  const expiresAt = tx.now + lifetime;
  await tx.db.run(
    sql`DELETE FROM reset_links WHERE reseller_id = ${reseller.id} AND expires_at <= ${tx.now}`,
  );
  await tx.db.insert(resetLinks, { resellerId: reseller.id, hash: hashOfToken(token), expiresAt });
  // After the #, the token stays out of a proxy's log.
  const path = `/#/reset/${token}`;
  const publicUrl = tx.settings['sharing.public_url'];
  return { link: publicUrl ? publicUrl + path : null, path, expiresAt: iso(expiresAt) };
}

export async function createResetLink(tx: Tx, { resellerId }: Parsed<'auth.createResetLink'>) {
  const reseller = await resellerBelow(tx, resellerId);
  await tx.db.run(sql`DELETE FROM reset_links WHERE reseller_id = ${reseller.id}`);
  await audit(tx, {
    action: 'reset_link_created',
    target: resellerTarget(reseller),
    sentence: phrase('signIn.resetLinkMade', { name: reseller.name }),
  });
  return issueLink(tx, reseller, HANDED_LINK_HOURS * HOUR);
}

/** Earlier links stay valid. Otherwise a stranger could cancel them by asking for a new one. */
async function emailLink(tx: Tx, username: string): Promise<void> {
  const reseller = (await holderNamed(tx.db, username))?.reseller;
  if (!reseller?.email || reseller.deactivatedBy !== null) return;
  const { link } = await issueLink(tx, reseller, HOUR);
  await queueEmail(tx, {
    to: reseller.email,
    subject: `Choose a new password for ${tx.book.name}`,
    text: [
      `Someone asked for a new password for the account ${reseller.username}. This link works once, within an hour:`,
      link,
      'If it was not you, ignore this message. Your password stays as it is.',
    ].join('\n\n'),
  });
  await audit(tx, {
    action: 'reset_link_emailed',
    target: resellerTarget(reseller),
    sentence: phrase('signIn.resetLinkEmailed', { name: reseller.name }),
  });
}

export async function forgotPassword(
  { read, write }: Transactor,
  { username }: Parsed<'auth.forgotPassword'>,
) {
  const emailIsSetUp = await read(async (tx) => {
    if (!tx.settings['sharing.public_url'] || !(await canSendEmail(tx))) return false;
    tx.services.throttle.take(ASKED_BY_ADDRESS, networkOf(tx.caller.by.address));
    tx.services.throttle.take(ASKED_BY_NAME, username.toLowerCase());
    return true;
  });
  if (emailIsSetUp) await Promise.all([setTimeout(EVEN_ANSWER_MS), write((tx) => emailLink(tx, username))]);
  return { emailIsSetUp };
}

async function resellerOfToken({ db, now }: Tx, token: string): Promise<Reseller> {
  const link = await db.first(resetLinks, sql`hash = ${hashOfToken(token)} AND expires_at > ${now}`);
  const reseller = link && (await db.first(resellers, sql`id = ${link.resellerId} AND deleted_at IS NULL`));
  if (!reseller) throw new Refusal('not_found', phrase('signIn.resetLinkSpent'));
  return reseller;
}

export async function prepareReset(
  { token, password }: Parsed<'auth.resetPassword'>,
  { read }: Pick<Transactor, 'read'>,
) {
  // Checked first, so that a stranger cannot keep the server hashing.
  await read((tx) => resellerOfToken(tx, token));
  const passwordHash = await hashPassword(password);
  return async (tx: Tx) => {
    const holder = resellerHolder(await resellerOfToken(tx, token));
    await replacePassword(tx, holder, passwordHash, {
      action: 'password_reset',
      sentence: phrase('signIn.passwordReset', { name: holder.name }),
      by: provenAs(tx, holder),
    });
    return { username: holder.username };
  };
}
