import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

const OPERATOR_USERNAME = 'operator';

type SignInColumns = Pick<Reseller, 'passwordHash' | 'lastSignInAt'>;

export const operatorAccounts = new Table<SignInColumns & { id: number }>('operator_account', {
  id: column.integer().primary(),
  passwordHash: column.text().nullable(),
  lastSignInAt: column.bigint().nullable(),
});

/** Whoever can sign in: a reseller, or the operator. */
export interface PasswordHolder extends SignInColumns {
  reseller: Reseller | null;
  resellerId: number | null;
  username: string;
  /** How audit sentences name them. */
  name: Phrase;
  target: AuditTarget;
}

export function resellerHolder(reseller: Reseller): PasswordHolder {
  const { id, username, name, passwordHash, lastSignInAt } = reseller;
  return {
    reseller,
    resellerId: id,
    username,
    name: verbatim(name),
    passwordHash,
    lastSignInAt,
    target: resellerTarget(reseller),
  };
}

export async function operatorHolder(db: Db): Promise<PasswordHolder> {
  const row = await db.first(operatorAccounts, sql`id = 1`);
  return {
    reseller: null,
    resellerId: null,
    username: OPERATOR_USERNAME,
    name: phrase('signIn.theOperator'),
    passwordHash: row?.passwordHash ?? null,
    lastSignInAt: row?.lastSignInAt ?? null,
    target: { type: 'book' },
  };
}

export async function callerHolder({ caller, db }: Tx): Promise<PasswordHolder> {
  return caller.reseller ? resellerHolder(caller.reseller) : operatorHolder(db);
}

export async function holderNamed(db: Db, username: string): Promise<PasswordHolder | null> {
  const small = username.toLowerCase();
  if (small === OPERATOR_USERNAME) return operatorHolder(db);
  const reseller = await db.first(resellers, sql`LOWER(username) = ${small} AND deleted_at IS NULL`);
  return reseller ? resellerHolder(reseller) : null;
}

export async function updateHolder(
  db: Db,
  { reseller }: PasswordHolder,
  changes: Partial<SignInColumns>,
): Promise<void> {
  if (reseller) return db.update(resellers, reseller, changes);
  const row =
    (await db.first(operatorAccounts, sql`id = 1`)) ??
    (await db.insert(operatorAccounts, { id: 1, passwordHash: null, lastSignInAt: null }));
  return db.update(operatorAccounts, row, changes);
}

/** The audit actor for a visitor who has just proved who it is: its username, with the caller's address. */
export const provenAs = ({ caller }: Tx, { username }: PasswordHolder) => ({ ...caller.by, actor: username });
