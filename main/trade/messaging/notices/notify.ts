import { brandOf } from '../../branding/brand.ts';
import type { Tx } from '../../../kernel/tx.ts';
import type { Customer } from '../../../kernel/tree/customer.ts';
import { gatewayFor } from '../gateway.ts';
import { queueMessage } from '../message.ts';
import { readRecipient } from '../recipient.ts';
import type { Reseller } from '../../../kernel/tree/reseller.ts';
import { ownerOf } from '../../../kernel/tree/tree.ts';
import { fill, type Rule, type Values } from './rule.ts';
import { chatOf, type Person } from './telegram-chats.ts';

export interface Notice {
  /** Null when it is about one of the operator's own configs. */
  reseller: Reseller | null;
  customer?: Customer;
  values: Values;
}

interface Reader extends Person, Pick<Reseller, 'name' | 'email' | 'phone'> {
  /** Whom they buy from. */
  seller: { name: string };
}

async function readersOf(tx: Tx, rule: Rule, { reseller, customer }: Notice): Promise<Reader[]> {
  const readers: Reader[] = [];
  if (reseller && rule.toReseller) {
    const seller = (await ownerOf(tx.db, { resellerId: reseller.parentId })) ?? tx.book;
    readers.push({ ...reseller, seller, resellerId: reseller.id, customerId: null });
  }
  if (customer && rule.toCustomer) {
    readers.push({ ...customer, seller: await brandOf(tx, customer.resellerId), customerId: customer.id });
  }
  return readers;
}

/** Queues a message for each reader on each of the rule's channels that has a gateway and their address. */
export async function notify(tx: Tx, rule: Rule, notice: Notice, occasionId: number | null): Promise<void> {
  for (const reader of await readersOf(tx, rule, notice)) {
    const { name, resellerId, customerId } = reader;
    const text = fill(rule, { ...notice.values, name, seller: reader.seller.name });
    for (const channel of rule.channels) {
      const typed =
        channel === 'telegram'
          ? (await chatOf(tx, reader))?.chatId
          : reader[channel === 'email' ? 'email' : 'phone'];
      const gateway = typed && (await gatewayFor(tx, channel, resellerId));
      if (!typed || !gateway) continue;
      const { recipient, problem } = readRecipient(channel, typed);
      await queueMessage(tx, {
        ...text,
        channel,
        senderId: gateway.id,
        topic: rule.kind,
        resellerId,
        customerId,
        occasionId,
        recipient,
        recipientName: name,
        ...(problem && { state: 'failed', lastError: problem }),
      });
    }
  }
}
