import type { Customer } from '../../../kernel/tree/customer.ts';
import type { Reseller } from '../../../kernel/tree/reseller.ts';
import { ownerOf } from '../../../kernel/tree/tree.ts';
import type { Tx } from '../../../kernel/tx.ts';
import { brandOf } from '../../branding/brand.ts';
import { gatewayFor } from '../gateway.ts';
import { queueMessage } from '../message.ts';
import { readRecipient } from '../recipient.ts';
import { fill, type Rule, type Values } from './rule.ts';
import { chatOf, type ChatOwner } from './telegram-chats.ts';

export interface Notice {
  /** Null when it is about one of the operator's own configs. */
  reseller: Reseller | null;
  customer?: Customer;
  values: Values;
}

interface Addressee extends ChatOwner, Pick<Reseller, 'name' | 'email' | 'phone'> {
  /** Whom they buy from. */
  seller: { name: string };
}

async function addresseesOf(tx: Tx, rule: Rule, { reseller, customer }: Notice): Promise<Addressee[]> {
  const addressees: Addressee[] = [];
  if (reseller && rule.toReseller) {
    const seller = (await ownerOf(tx.db, { resellerId: reseller.parentId })) ?? tx.book;
    addressees.push({ ...reseller, seller, resellerId: reseller.id, customerId: null });
  }
  if (customer && rule.toCustomer) {
    addressees.push({ ...customer, seller: await brandOf(tx, customer.resellerId), customerId: customer.id });
  }
  return addressees;
}

/** Queues a message for each reader on each of the rule's channels that has a gateway and their address. */
export async function notify(tx: Tx, rule: Rule, notice: Notice, occasionId: number | null): Promise<void> {
  for (const addressee of await addresseesOf(tx, rule, notice)) {
    const { name, resellerId, customerId } = addressee;
    const text = fill(rule, { ...notice.values, name, seller: addressee.seller.name });
    for (const channel of rule.channels) {
      const typed =
        channel === 'telegram'
          ? (await chatOf(tx, addressee))?.chatId
          : addressee[channel === 'email' ? 'email' : 'phone'];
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
