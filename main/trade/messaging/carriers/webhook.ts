import { createHmac } from 'node:crypto';
import { SECOND } from '../../../../contract/dates.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { SENT, type Parcel, type Verdict } from './carrier.ts';
import { asJson, exchange } from './http.ts';

/** The event id makes a repeat harmless, so every failure is tried again. */
export async function postEvent(url: string, parcel: Parcel): Promise<Verdict> {
  const { message, text, secret, now } = parcel;
  const timestamp = String(Math.floor(now / SECOND));
  const signature = createHmac('sha256', secret).update(`${timestamp}.${text}`).digest('hex');
  const headers = {
    'Tallywire-Event-Id': message.reference,
    'Tallywire-Timestamp': timestamp,
    'Tallywire-Signature': `sha256=${signature}`,
  };
  const reply = await exchange(url, parcel, asJson(text, headers));
  if ('result' in reply) return { ...reply, result: 'outage' };
  if (reply.status >= 200 && reply.status < 300) return SENT;
  return {
    result: 'retry',
    error:
      reply.status >= 300 && reply.status < 400
        ? phrase('messaging.receiverRedirected', { status: reply.status })
        : phrase('messaging.receiverAnswered', { status: reply.status }),
  };
}
