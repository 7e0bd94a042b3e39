import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit, type AuditEvent } from '../../kernel/audit/audit.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { operatorAccount, ownAccount, updateAccount, type Account } from './account.ts';
import { passwordMatches } from './attempts.ts';
import { hashPassword } from './hash-password.ts';
import { endOtherAccess } from './sign-ins.ts';

export async function replacePassword(
  tx: Tx,
  account: Account,
  passwordHash: string | undefined,
  event: Omit<AuditEvent, 'target'>,
): Promise<void> {
  await updateAccount(tx.db, account, { passwordHash: passwordHash ?? null });
  await endOtherAccess(tx, account.resellerId);
  await audit(tx, { ...event, target: account.target });
}

const wrongCurrentPassword = () =>
  new Refusal('invalid_input', phrase('signIn.notCurrentPassword'), 'currentPassword');

export async function preparePasswordChange(
  input: Parsed<'auth.changePassword'>,
  { read }: Pick<Transactor, 'read'>,
) {
  const { throttle, ...known } = await read(async (tx) => {
    const { username, passwordHash } = await ownAccount(tx);
    return { throttle: tx.services.throttle, address: tx.caller.by.address, username, hash: passwordHash };
  });
  if (!(await passwordMatches(throttle, { ...known, password: input.currentPassword })))
    throw wrongCurrentPassword();
  const passwordHash = await hashPassword(input.password);

  return async (tx: Tx) => {
    const account = await ownAccount(tx);
    if (account.passwordHash !== known.hash) throw wrongCurrentPassword();
    const sentence = phrase('signIn.passwordChanged', { name: account.name });
    await replacePassword(tx, account, passwordHash, { action: 'password_changed', sentence });
    return {};
  };
}

export async function prepareOperatorPassword({ password }: Parsed<'auth.setOperatorPassword'>) {
  const passwordHash = await hashPassword(password ?? undefined);
  return async (tx: Tx) => {
    await replacePassword(tx, await operatorAccount(tx.db), passwordHash, {
      action: 'password_changed',
      sentence: passwordHash
        ? phrase('signIn.operatorPasswordSet')
        : phrase('signIn.operatorPasswordRemoved'),
    });
    return {};
  };
}
