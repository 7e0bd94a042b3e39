import { Refusal } from '../../../../contract/errors.ts';
import type { NoticeChannel, RuleKind } from '../../../../contract/methods/notices.ts';
import { phrase, type Phrase } from '../../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../../contract/phrases/wording.ts';
import { column } from '../../../platform/store/column.ts';
import { Table } from '../../../platform/store/table.ts';
import { oneLine } from '../message.ts';

export interface Template {
  subject: string;
  body: string;
}

/** A notice's rule. It has no row until the operator first edits it. */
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

/** What a rule is like until the operator edits it. */
interface Preset {
  title: Phrase;
  subject: Phrase;
  body: Phrase;
  /** The rule's own placeholders. `name` and `seller` are in every rule. */
  placeholders: string[];
  reachesCustomers: boolean;
}

const letter = (text: Phrase) => phrase('messaging.letter', { text });

export const presets: Record<RuleKind, Preset> = {
  expiring: {
    title: phrase('messaging.expiringTitle'),
    subject: phrase('messaging.expiringSubject'),
    body: letter(phrase('messaging.expiringBody')),
    placeholders: ['account', 'date', 'days'],
    reachesCustomers: true,
  },
  quota: {
    title: phrase('messaging.quotaTitle'),
    subject: phrase('messaging.quotaSubject'),
    body: letter(phrase('messaging.quotaBody')),
    placeholders: ['account', 'used', 'limit', 'left', 'percent'],
    reachesCustomers: true,
  },
  low_balance: {
    title: phrase('messaging.lowBalanceTitle'),
    subject: phrase('messaging.lowBalanceSubject'),
    body: letter(phrase('messaging.lowBalanceBody')),
    placeholders: ['balance'],
    reachesCustomers: false,
  },
  suspended: {
    title: phrase('messaging.suspendedTitle'),
    subject: phrase('messaging.suspendedSubject'),
    body: letter(phrase('messaging.suspendedBody')),
    placeholders: ['reason'],
    reachesCustomers: false,
  },
  credit_received: {
    title: phrase('messaging.creditTitle'),
    subject: phrase('messaging.creditSubject'),
    body: letter(phrase('messaging.creditBody')),
    placeholders: ['amount', 'from', 'balance', 'note'],
    reachesCustomers: false,
  },
};

export function defaultRule(kind: RuleKind): Omit<Rule, 'id'> {
  const { subject, body, reachesCustomers: toCustomer } = presets[kind];
  return {
    kind,
    enabled: false,
    channels: ['email'],
    toReseller: true,
    toCustomer,
    daysBefore: 3,
    subject: inEnglish(subject),
    body: inEnglish(body),
  };
}

export const placeholdersOf = (kind: RuleKind) => ['name', 'seller', ...presets[kind].placeholders];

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
      phrase('messaging.unknownPlaceholder', { placeholder: unknown[0], known: list }),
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
