import { z } from 'zod';
import { type Dialect, parseReply } from '../http/client.ts';
import { fastApiDialect } from '../http/fastapi.ts';
import { rejectedToken, tokenOf } from '../http/login.ts';

const CURRENT_ADMIN = '/api/admin';
const byPassword = fastApiDialect({ token: '/api/admin/token', currentAdmin: CURRENT_ADMIN });

export const dialect: Dialect = {
  ...byPassword,
  async logIn(send, connection) {
    const key = tokenOf(connection);
    if (key === null) return byPassword.logIn(send, connection);
    // A key needs no login. We try it once anyway, so that a wrong key gets the same pause as a wrong
    // password.
    const headers = { 'X-Api-Key': key };
    const reply = await send({ method: 'GET', path: CURRENT_ADMIN, headers });
    const error = byPassword.complaint(reply);
    if (error) throw error.failure === 'faulted' ? error : rejectedToken();
    parseReply(reply, z.object({ username: z.string() }));
    return headers;
  },
};
