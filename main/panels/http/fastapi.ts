import { z } from 'zod';
import { type PanelAbilities, type ResetPeriod, resetPeriod } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { quote } from '../../platform/http/failure.ts';
import type { Limits } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { fitsInPath } from './address.ts';
import { type Dialect, parseReply } from './client.ts';
import type { Reply } from './transport.ts';

export const fastApiAbilities: PanelAbilities = {
  enforcesLimit: true,
  enforcesExpiry: true,
  firstUse: true,
  schedules: true,
  rename: false,
  newLink: true,
  admins: true,
};

const token = z.object({ access_token: z.string().regex(/^[!-~]+$/) });
// A 422 maps fields to messages; every other complaint is one sentence.
const complaintBody = z.object({ detail: z.union([z.string(), z.record(z.string(), z.string())]) });

export function noSuchUser(): PanelError {
  return new PanelError('missing', phrase('panels.noSuchUser'));
}

export class NoSuchAdmin extends PanelError {
  constructor(reason: string) {
    super('refused', phrase('panels.refused', { reason }));
  }
}

/** These panels allow only names that fit in a path, so no user can have any other name. */
export function pathSegment(username: string): string {
  if (!fitsInPath(username)) throw noSuchUser();
  return encodeURIComponent(username);
}

function complaint({ status, json }: Reply): PanelError | null {
  const detail = status >= 400 ? complaintBody.safeParse(json).data?.detail : undefined;
  if (detail === undefined) return null;
  const text = typeof detail === 'string' ? detail : Object.values(detail).join(' ');
  const reason = quote(text.replaceAll('Value error, ', ''));
  if (status === 401) return new PanelError('unauthorized', phrase('panels.loginRejected', { reason }));
  if (status === 409) return new PanelError('exists', phrase('panels.userExists'));
  // A wrong path is a 404 too, with other words.
  if (status === 404 && text === 'User not found') return noSuchUser();
  if (status === 404 && text === 'Admin not found') return new NoSuchAdmin(reason);
  if (status === 403) return new PanelError('refused', phrase('panels.adminNotAllowed', { reason }));
  if (status === 400 || status === 422 || (status === 404 && text === 'Group not found'))
    return new PanelError('refused', phrase('panels.refused', { reason }));
  if (status === 503) return new PanelError('faulted', phrase('panels.internalError', { reason }));
  return null;
}

/** How Marzban and the panels descended from it log in and complain. */
export function fastApiDialect(paths: { token: string; currentAdmin: string }): Dialect {
  return {
    probe: { path: paths.currentAdmin, recognises: (reply) => complaint(reply)?.failure === 'unauthorized' },
    complaint,
    async logIn(send, { username, password }) {
      const body = new URLSearchParams({ username, password });
      const reply = await send({ method: 'POST', path: paths.token, body });
      const error = complaint(reply);
      if (error?.failure === 'faulted') throw error;
      // Even a 400 or 422 here is about the login, and must not read as a refusal of the waiting call.
      if (error) throw new PanelError('unauthorized', phrase('panels.wrongPassword'));
      return { Authorization: `Bearer ${parseReply(reply, token).access_token}` };
    },
  };
}

/** An ISO time, in UTC unless it names a zone, as epoch milliseconds. NaN for any other text. */
export function parsePanelTime(text: string): number {
  return Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
}

export const panelTime = z.string().transform(parsePanelTime).pipe(z.number());

export const resetStrategy = z.enum([...resetPeriod.options, 'no_reset']).nullable();

export function periodFrom(strategy: z.infer<typeof resetStrategy>): ResetPeriod | null {
  return strategy === 'no_reset' ? null : strategy;
}

/** In a request, zero and `no_reset` clear a value, where null would leave it unchanged. */
export function allowanceFields({ limitBytes, resetEvery }: Partial<Limits>): object {
  return {
    ...(limitBytes !== undefined && { data_limit: limitBytes ?? 0 }),
    ...(resetEvery !== undefined && { data_limit_reset_strategy: resetEvery ?? 'no_reset' }),
  };
}
