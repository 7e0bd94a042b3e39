import { z } from 'zod';
import { asciiDigits } from '../../../contract/digits.ts';
import type { NoticeChannel } from '../../../contract/methods/notices.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';

const forms: Record<NoticeChannel, { form: z.ZodType<string>; problem: Phrase }> = {
  email: { form: z.email(), problem: phrase('messaging.notAnEmail') },
  telegram: { form: z.string().regex(/^-?\d{1,20}$/), problem: phrase('messaging.notAChatId') },
  whatsapp: {
    // The gateways read every number as international, so a local one would reach a stranger.
    form: z
      .string()
      .transform((typed) => typed.replace(/[\s().-]/g, '').replace(/^00/, '+'))
      .pipe(z.string().regex(/^\+[1-9]\d{6,14}$/)),
    problem: phrase('messaging.notAPhone'),
  },
};

/** The address as the channel wants it, or as typed with what is wrong with it. */
export function readRecipient(
  channel: NoticeChannel,
  typed: string,
): { recipient: string; problem?: Phrase } {
  const { form, problem } = forms[channel];
  const recipient = form.safeParse(asciiDigits(typed)).data;
  return recipient === undefined ? { recipient: typed, problem } : { recipient };
}
