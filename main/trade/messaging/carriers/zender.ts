import { z } from 'zod';
import { SECOND } from '../../../../contract/dates.ts';
import { phrase, verbatim } from '../../../../contract/phrases/phrase.ts';
import { SENT, type Carrier } from './carrier.ts';
import { asForm, exchange, jsonOf, judgeStrangeReply } from './http.ts';

const envelope = z.object({
  status: z.number(),
  message: z.string().transform(verbatim).catch(phrase('messaging.noReason')),
  data: z
    .object({ messageId: z.union([z.number(), z.string()]) })
    .nullable()
    .catch(null),
});

/** Zender reads `{a|b}` as "pick one". */
const withoutSpintax = (text: string) => text.replaceAll('{', '(').replaceAll('}', ')').replaceAll('|', '¦');

export const zender: Carrier = {
  spacingMs: SECOND,
  async send({ address, account }, parcel) {
    const fields = {
      secret: parcel.secret,
      account,
      recipient: parcel.message.recipient,
      type: 'text',
      message: withoutSpintax(parcel.text),
    };
    const reply = await exchange(`${address}/api/send/whatsapp`, parcel, asForm(fields));
    const body = envelope.safeParse(jsonOf(reply)).data;
    if (!body) return judgeStrangeReply('Zender', reply);
    if (body.status === 200) return SENT;
    const error = phrase('messaging.zenderSaid', { reason: body.message });
    // If the failure has a message id, Zender has queued the message anyway.
    if (body.data) return { result: 'doubt', error };
    return { result: body.status === 400 ? 'refused' : 'outage', error };
  },
};
