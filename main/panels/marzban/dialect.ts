import { z } from 'zod';
import { type Dialect, parseReply } from '../http/client.ts';
import { quote } from '../http/failures.ts';
import type { Reply } from '../http/transport.ts';
import { PanelError } from '../panel-error.ts';

const token = z.object({ access_token: z.string().regex(/^[!-~]+$/) });
// A 422 maps fields to messages; every other complaint is one sentence.
const complaintBody = z.object({ detail: z.union([z.string(), z.record(z.string(), z.string())]) });

function complaint({ status, json }: Reply): PanelError | null {
  const detail = status >= 400 ? complaintBody.safeParse(json).data?.detail : undefined;
  if (detail === undefined) return null;
  const text = typeof detail === 'string' ? detail : Object.values(detail).join(' ');
  const reason = quote(text.replaceAll('Value error, ', ''));
  if (status === 401) return new PanelError('unauthorized', `The panel rejected the login: ${reason}.`);
  if (status === 409) return new PanelError('exists', 'The panel already has a user of that name.');
  // A wrong path is a 404 too, with other words.
  if (status === 404 && text === 'User not found') {
    return new PanelError('missing', 'The panel has no user of that name.');
  }
  if (status === 403)
    return new PanelError('refused', `The panel does not let this admin do that: ${reason}.`);
  if (status === 400 || status === 422) return new PanelError('refused', `The panel refused: ${reason}.`);
  return null;
}

export const dialect: Dialect = {
  probe: { path: '/api/admin', recognises: (reply) => complaint(reply)?.failure === 'unauthorized' },
  complaint,
  async logIn(send, { username, password }) {
    const body = new URLSearchParams({ username, password });
    const reply = await send({ method: 'POST', path: '/api/admin/token', body });
    // Even a 400 or 422 here is about the login, and must not read as a refusal of the waiting call.
    if (complaint(reply))
      throw new PanelError('unauthorized', 'The panel rejected the username or password.');
    return { Authorization: `Bearer ${parseReply(reply, token).access_token}` };
  },
};
