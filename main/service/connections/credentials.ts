import { Refusal, invalidField } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { PanelConnection, PanelKind } from '../../panels/adapter.ts';

type TypedLogin = Pick<PanelConnection, 'username' | 'password' | 'token'>;

export function required(value: string | undefined, field: string): string {
  if (!value) throw invalidField(field, phrase('input.required'));
  return value;
}

/** A token or a login. What was typed replaces what is `stored`, also when it is of the other sort. */
export function credentialsFrom(
  kind: PanelKind,
  typed: Partial<TypedLogin>,
  stored?: Partial<TypedLogin> | null,
) {
  if (typed.token && typed.password) {
    throw new Refusal('invalid_input', phrase('connections.tokenOrPassword'), 'token');
  }
  const token = typed.password ? undefined : (typed.token ?? stored?.token);
  if (token && !kind.credentials.includes('token')) {
    throw new Refusal('invalid_input', phrase('connections.takesNoToken', { label: kind.label }), 'token');
  }
  if (token) return { username: '', password: '', token };
  return {
    username: required(typed.username ?? stored?.username, 'username'),
    password: required(typed.password ?? stored?.password, 'password'),
  };
}
