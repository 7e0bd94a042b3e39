import { z } from 'zod';
import { SECOND } from '../../../../contract/dates.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { SENT, type Carrier } from './carrier.ts';
import { asForm, exchange, jsonOf, judgeStrangeReply } from './http.ts';

const PUBLIC_ADDRESS = 'https://api.ultramsg.com';

const accepted = z.object({ sent: z.literal('true') });
const complaint = z.object({ error: z.union([z.string(), z.array(z.unknown())]) });
const listing = z.object({ messages: z.array(z.object({ referenceId: z.unknown() })) });
const health = z.object({ status: z.object({ accountStatus: z.object({ status: z.string() }) }) });

export const ultramsg: Carrier = {
  spacingMs: SECOND,
  resolvesDoubt: true,
  async send(gateway, parcel) {
    const { message, text, secret: token } = parcel;
    const referenceId = message.reference;
    const base = `${gateway.address || PUBLIC_ADDRESS}/${gateway.account}`;
    const read = (path: string, query = {}) =>
      exchange(`${base}/${path}?${new URLSearchParams({ token, ...query }).toString()}`, parcel);

    if (message.inDoubt) {
      const found = listing.safeParse(jsonOf(await read('messages', { referenceId }))).data?.messages;
      if (found?.some((each) => each.referenceId === referenceId)) return SENT;
      if (found?.length !== 0) return { result: 'doubt', error: phrase('messaging.ultramsgUnsure') };
    }

    // An unlinked instance would queue the message and might send it much later, when it is out of date.
    const checked = await read('instance/status');
    if ('result' in checked) return { ...checked, result: 'outage' };
    const status = health.safeParse(checked.json).data?.status.accountStatus.status;
    if (status !== undefined && status !== 'authenticated') {
      return { result: 'outage', error: phrase('messaging.ultramsgUnlinked', { status }) };
    }

    const fields = { token, to: message.recipient, body: text, referenceId };
    const reply = await exchange(`${base}/messages/chat`, parcel, asForm(fields));
    const error = complaint.safeParse(jsonOf(reply)).data?.error;
    // A string reports a problem with the instance, and a list reports problems with this message's fields.
    if (typeof error === 'string')
      return { result: 'outage', error: phrase('messaging.ultramsgSaid', { text: error }) };
    if (error)
      return {
        result: 'refused',
        error: phrase('messaging.ultramsgSaid', { text: JSON.stringify(error).replace(/[[\]{}"]/g, '') }),
      };
    return accepted.safeParse(jsonOf(reply)).success ? SENT : judgeStrangeReply('Ultramsg', reply);
  },
};
