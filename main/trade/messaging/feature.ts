import { SECOND } from '../../../contract/dates.ts';
import type { Feature, OpenBooks } from '../../kernel/feature.ts';
import { listGateways, removeGateway, setGateway, testOfGateway } from './edit-gateway.ts';
import { followUp } from './follow-up.ts';
import { listMessages, resendMessage, sendTest } from './log.ts';
import { listRules, previewRule, setRule } from './notices/edit-rule.ts';
import { invite, showChat, unlink } from './notices/telegram-chats.ts';
import { PostOffice } from './post-office.ts';
import { testOfWebhook, webhookHandlers } from './webhooks/manage.ts';

export function messagingFeature(books: OpenBooks) {
  const post = new PostOffice(books);
  const tick = () => post.tick();
  return {
    handlers: {
      'notices.gateways': listGateways,
      'notices.setGateway': setGateway,
      'notices.removeGateway': removeGateway,
      'notices.sendTest': (context, input) => sendTest(context, post, (tx) => testOfGateway(tx, input)),
      'notices.rules': listRules,
      'notices.setRule': setRule,
      'notices.preview': previewRule,
      'notices.log': listMessages,
      'notices.resend': resendMessage,
      'notices.telegramChat': showChat,
      'notices.inviteToTelegram': invite,
      'notices.unlinkTelegram': unlink,
      ...webhookHandlers,
      'webhooks.sendTest': (context, { id }) => sendTest(context, post, (tx) => testOfWebhook(tx, id)),
    },
    timers: [{ name: 'messages', everyMs: 5 * SECOND, tick, wake: tick }],
    beforeCommit: followUp,
    async settle() {
      // With a timer running, no call has to wait for a mail server.
      if (!books.hasTimers()) await post.round();
    },
    stop: () => post.stop(),
  } satisfies Feature;
}
