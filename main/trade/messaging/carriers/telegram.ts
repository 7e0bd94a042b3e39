import { z } from 'zod';
import { SECOND } from '../../../../contract/dates.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import type { Gateway } from '../gateway.ts';
import { SENT, type Carrier, type Passage } from './carrier.ts';
import { asJson, exchange, jsonOf, judgeStrangeReply } from './http.ts';

const PUBLIC_ADDRESS = 'https://api.telegram.org';

const envelope = z.object({
  ok: z.boolean(),
  error_code: z.number().default(0),
  description: z.string().default(''),
  parameters: z.object({ retry_after: z.number(), migrate_to_chat_id: z.number() }).partial().default({}),
});

const said = z.object({ text: z.string(), chat: z.object({ id: z.number() }) });
const updates = z.object({
  result: z.array(z.object({ update_id: z.int(), message: said.nullable().catch(null) })),
});

function callBot(gateway: Gateway, token: string, passage: Passage, method: string, input: object) {
  const address = `${gateway.address || PUBLIC_ADDRESS}/bot${token}/${method}`;
  return exchange(address, passage, asJson(JSON.stringify(input)));
}

/** What people wrote to the bot since we last asked. Null when that could not be read. */
export async function readUpdates(gateway: Gateway, token: string, passage: Passage) {
  // The limit is low so that the reply fits MAX_REPLY_BYTES even if every message is as long as Telegram allows.
  const input = { offset: gateway.nextUpdateId, limit: 8, allowed_updates: ['message'] };
  const reply = await callBot(gateway, token, passage, 'getUpdates', input);
  return updates.safeParse(jsonOf(reply)).data?.result ?? null;
}

export const telegram: Carrier = {
  spacingMs: SECOND,
  async send(gateway, parcel) {
    // Without `parse_mode`, nothing in the text is markup.
    const reply = await callBot(gateway, parcel.secret, parcel, 'sendMessage', {
      chat_id: parcel.message.recipient,
      text: parcel.text,
      link_preview_options: { is_disabled: true },
    });
    const body = envelope.safeParse(jsonOf(reply)).data;
    if (!body) return judgeStrangeReply('Telegram', reply);
    if (body.ok) return SENT;
    const error = phrase('messaging.telegramSaid', { text: body.description });
    const { retry_after: seconds, migrate_to_chat_id: movedTo } = body.parameters;
    if (movedTo !== undefined) return { result: 'retry', error, chatId: String(movedTo), waitMs: 0 };
    if (body.error_code === 403) return { result: 'refused', error, chatId: null };
    if (body.error_code === 400) return { result: 'refused', error };
    return { result: 'outage', error, waitMs: seconds && seconds * SECOND };
  },
};
