import { Refusal } from '../../../../contract/errors.ts';
import type { NoticeChannel, RuleKind } from '../../../../contract/methods/notices.ts';
import { oneLine } from '../message.ts';
import { column } from '../../../platform/store/column.ts';
import { Table } from '../../../platform/store/table.ts';

export interface Template {
  subject: string;
  body: string;
}

/** Stored once the operator has touched it. */
export interface Rule extends Template {
  id: number;
  kind: RuleKind;
  enabled: boolean;
  channels: NoticeChannel[];
  toReseller: boolean;
  toCustomer: boolean;
  daysBefore: number;
}

export const rules = new Table<Rule>('notice_rules', {
  id: column.id(),
  kind: column.text().unique(),
  enabled: column.flag(),
  channels: column.json(),
  toReseller: column.flag(),
  toCustomer: column.flag(),
  daysBefore: column.integer(),
  subject: column.text(),
  body: column.text(),
});

export type Values = Record<string, string>;

interface Wording extends Template {
  title: string;
  /** The rule's own placeholders. `name` and `seller` are in every rule. */
  placeholders: string[];
  reachesCustomers: boolean;
}

const letter = (text: string) => `Hello {name},\n\n${text}\n\n{seller}`;

export const wordings: Record<RuleKind, Wording> = {
  expiring: {
    title: 'Expiring soon',
    subject: '{account} expires on {date}',
    body: letter('{account} expires on {date}. Renew it before then to stay connected.'),
    placeholders: ['account', 'date', 'days'],
    reachesCustomers: true,
  },
  quota: {
    title: '80% of quota',
    subject: '{account} has used {percent} of its traffic',
    body: letter('{account} has used {used} of {limit}, and has {left} left.'),
    placeholders: ['account', 'used', 'limit', 'left', 'percent'],
    reachesCustomers: true,
  },
  low_balance: {
    title: 'Low balance',
    subject: 'Your balance is low',
    body: letter('Your balance is {balance}. Top it up to keep selling.'),
    placeholders: ['balance'],
    reachesCustomers: false,
  },
  suspended: {
    title: 'Suspended',
    subject: 'Your account is suspended',
    body: letter('Your account is suspended: {reason}. Get in touch with us to lift this.'),
    placeholders: ['reason'],
    reachesCustomers: false,
  },
  credit_received: {
    title: 'Credit received',
    subject: 'You received {amount}',
    body: letter('You received {amount} from {from}. Your balance is {balance}.'),
    placeholders: ['amount', 'from', 'balance', 'note'],
    reachesCustomers: false,
  },
};

export function defaultRule(kind: RuleKind): Omit<Rule, 'id'> {
  const { subject, body, reachesCustomers: toCustomer } = wordings[kind];
  return {
    kind,
    enabled: false,
    channels: ['email'],
    toReseller: true,
    toCustomer,
    daysBefore: 3,
    subject,
    body,
  };
}

export const placeholdersOf = (kind: RuleKind) => ['name', 'seller', ...wordings[kind].placeholders];

const PLACEHOLDER = /\{(\w+)\}/g;
/** Telegram and Ultramsg take 4096 characters. */
const MAX_TEXT = 4000;

export function checkTemplate(kind: RuleKind, template: Template): void {
  const known = placeholdersOf(kind);
  for (const field of ['subject', 'body'] as const) {
    const unknown = [...template[field].matchAll(PLACEHOLDER)].find(([, name = '']) => !known.includes(name));
    if (!unknown) continue;
    const list = known.map((name) => `{${name}}`).join(', ');
    throw new Refusal(
      'invalid_input',
      `${unknown[0]} is not a placeholder of this notice. Use ${list}.`,
      field,
    );
  }
}

/** In one pass, so that a value which looks like a placeholder stays as it was typed. */
export function fill(template: Template, values: Values): Template {
  const filled = (text: string, max: number) =>
    text
      .replace(PLACEHOLDER, (_, name: string) => oneLine(values[name] ?? ''))
      .slice(0, max)
      .replace(/\p{Surrogate}$/u, '');
  return { subject: oneLine(filled(template.subject, 250)), body: filled(template.body, MAX_TEXT) };
}
