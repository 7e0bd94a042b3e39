import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit, type AuditEvent } from '../../kernel/audit/audit.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { passwordMatches } from './attempts.ts';
import { hashPassword } from './hash-password.ts';
import { operatorHolder, callerHolder, updateHolder, type PasswordHolder } from './password-holder.ts';
import { endOtherAccess } from './sign-ins.ts';

export async function replacePassword(
  tx: Tx,
  holder: PasswordHolder,
  passwordHash: string | undefined,
  event: Omit<AuditEvent, 'target'>,
): Promise<void> {
  await updateHolder(tx.db, holder, { passwordHash: passwordHash ?? null });
  await endOtherAccess(tx, holder.resellerId);
  await audit(tx, { ...event, target: holder.target });
}

const wrongCurrentPassword = () =>
  new Refusal('invalid_input', phrase('signIn.notCurrentPassword'), 'currentPassword');

export async function preparePasswordChange(
  input: Parsed<'auth.changePassword'>,
  { read }: Pick<Transactor, 'read'>,
) {
  const { throttle, ...known } = await read(async (tx) => {
    const { username, passwordHash } = await callerHolder(tx);
    return { throttle: tx.services.throttle, address: tx.caller.by.address, username, hash: passwordHash };
  });
  if (!(await passwordMatches(throttle, { ...known, password: input.currentPassword })))
    throw wrongCurrentPassword();
  const passwordHash = await hashPassword(input.password);

  return async (tx: Tx) => {
    const holder = await callerHolder(tx);
    if (holder.passwordHash !== known.hash) throw wrongCurrentPassword();
    const sentence = phrase('signIn.passwordChanged', { name: holder.name });
    await replacePassword(tx, holder, passwordHash, { action: 'password_changed', sentence });
    return {};
  };
}

export async function prepareOperatorPassword({ password }: Parsed<'auth.setOperatorPassword'>) {
  const passwordHash = await hashPassword(password ?? undefined);
  return async (tx: Tx) => {
    await replacePassword(tx, await operatorHolder(tx.db), passwordHash, {
      action: 'password_changed',
      sentence: passwordHash
        ? phrase('signIn.operatorPasswordSet')
        : phrase('signIn.operatorPasswordRemoved'),
    });
    return {};
  };
}
