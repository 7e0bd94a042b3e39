import { Socket } from 'node:net';
import { z } from 'zod';
import { phrase, type Phrase, verbatim } from '../../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../../contract/phrases/wording.ts';
import { oneLine } from '../message.ts';
import { CLOSING, MAX_REPLY_BYTES, SENT, type Carrier, type SendLimits, type Verdict } from './carrier.ts';

const failure = z.object({ code: z.string().optional(), responseCode: z.number().optional() });

/** We stopped waiting for the mail server. */
class Interruption extends Error {
  readonly why: Phrase;

  constructor(why: Phrase) {
    super(inEnglish(why));
    this.why = why;
  }
}

/** Calls `cut` at the deadline or when the books close, unless the returned function is called first. */
function deadline({ timeoutMs, closing }: SendLimits, cut: (why: Error) => void): () => void {
  const onClose = () => cut(new Interruption(CLOSING));
  const late = () => cut(new Interruption(phrase('network.noAnswerWithin', { seconds: timeoutMs / 1000 })));
  const timer = closing.aborted ? setTimeout(onClose) : setTimeout(late, timeoutMs);
  closing.addEventListener('abort', onClose);
  return () => {
    clearTimeout(timer);
    closing.removeEventListener('abort', onClose);
  };
}

function judge(thrown: unknown, handedOver: boolean): Verdict {
  const error =
    thrown instanceof Error
      ? phrase('messaging.mailServerSaid', {
          cause: thrown instanceof Interruption ? thrown.why : verbatim(thrown.message),
        })
      : phrase('messaging.mailServerFailed');
  const { code, responseCode } = failure.safeParse(thrown).data ?? {};
  if (responseCode === undefined) return { result: handedOver ? 'doubt' : 'outage', error };
  if (code !== 'EENVELOPE' && code !== 'EMESSAGE') return { result: 'outage', error };
  return { result: responseCode >= 500 ? 'refused' : 'retry', error };
}

export const smtp: Carrier = {
  spacingMs: 0,
  async send({ address, account, smtp: options }, parcel) {
    if (!options) return { result: 'outage', error: phrase('messaging.mailServerNotSetUp') };
    const { message, text, secret, senderName } = parcel;
    // Loaded when first wanted, so that the app starts no slower for it.
    const { createTransport } = await import('nodemailer');
    // Our own socket, as nodemailer's timeouts measure only silence and it has no way to abort.
    const socket = new Socket();
    const transport = createTransport({
      host: address,
      port: options.port,
      secure: options.security === 'tls',
      requireTLS: options.security === 'starttls',
      ignoreTLS: options.security === 'none',
      auth: account ? { user: account, pass: secret } : undefined,
      socket,
      maxResponseSize: MAX_REPLY_BYTES,
      disableFileAccess: true,
      disableUrlAccess: true,
    });
    // nodemailer reads the message only after the server has accepted our login.
    // From then on it may have been sent.
    let handedOver = false;
    transport.use('stream', (mail, next) => {
      mail.message.processFunc((stream) => {
        handedOver = true;
        return stream;
      });
      next();
    });
    let inTime: (() => void) | undefined;
    try {
      await Promise.race([
        new Promise((_resolve, reject) => (inTime = deadline(parcel, reject))),
        transport.sendMail({
          from: { name: oneLine(senderName), address: options.from },
          to: { name: '', address: message.recipient },
          subject: message.subject,
          text,
          messageId: `<${message.reference}@${options.from.split('@').at(-1)}>`,
          headers: { 'Auto-Submitted': 'auto-generated' },
        }),
      ]);
      return SENT;
    } catch (error) {
      return judge(error, handedOver);
    } finally {
      inTime?.();
      // A name lookup that outlasts the deadline would open the socket again.
      socket.once('connect', () => socket.destroy());
      socket.destroy();
    }
  },
};
