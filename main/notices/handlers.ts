import type { FeatureHandlers } from '../core/handlers.ts';
import { listGateways, removeGateway, setGateway, testOfGateway } from '../messages/edit-gateway.ts';
import { listMessages, resendMessage, sendTest } from '../messages/log.ts';
import { listRules, previewRule, setRule } from './edit-rule.ts';
import { invite, showChat, unlink } from './telegram-chats.ts';

export const noticeHandlers = {
  'notices.gateways': listGateways,
  'notices.setGateway': setGateway,
  'notices.removeGateway': removeGateway,
  'notices.sendTest': (context, input) => sendTest(context, (tx) => testOfGateway(tx, input)),
  'notices.rules': listRules,
  'notices.setRule': setRule,
  'notices.preview': previewRule,
  'notices.log': listMessages,
  'notices.resend': resendMessage,
  'notices.telegramChat': showChat,
  'notices.inviteToTelegram': invite,
  'notices.unlinkTelegram': unlink,
} satisfies FeatureHandlers;
