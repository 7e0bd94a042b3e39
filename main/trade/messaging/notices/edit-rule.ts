import { GB } from '../../../../contract/bytes.ts';
import { DAY } from '../../../../contract/dates.ts';
import { Refusal } from '../../../../contract/errors.ts';
import type { Parsed } from '../../../../contract/methods.ts';
import { ruleKind, type RuleView } from '../../../../contract/methods/notices.ts';
import { formatAmount } from '../../../../contract/money.ts';
import { phrase, type Phrase } from '../../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../../contract/phrases/wording.ts';
import { audit } from '../../../kernel/audit/audit.ts';
import { describeEdit } from '../../../kernel/audit/edit.ts';
import type { Tx } from '../../../kernel/tx.ts';
import { sql } from '../../../platform/store/sql.ts';
import { endWaiting } from '../message.ts';
import { checkTemplate, defaultRule, fill, placeholdersOf, rules, presets } from './rule.ts';
import { expiryValues, suspensionWords, sweep, trafficValues } from './watches.ts';

const ifUnchanged = (text: string, preset: Phrase) => (text === inEnglish(preset) ? preset : null);

export async function listRules(tx: Tx) {
  const stored = await tx.db.select(rules, sql`TRUE`);
  const items = ruleKind.options.map((kind): RuleView => {
    const { id: _, ...rule } = stored.find((each) => each.kind === kind) ?? { id: 0, ...defaultRule(kind) };
    const { subject, body, reachesCustomers } = presets[kind];
    return {
      ...rule,
      subjectPhrase: ifUnchanged(rule.subject, subject),
      bodyPhrase: ifUnchanged(rule.body, body),
      placeholders: placeholdersOf(kind),
      reachesCustomers,
    };
  });
  return { items };
}

export async function setRule(tx: Tx, { kind, ...input }: Parsed<'notices.setRule'>) {
  const { title, reachesCustomers } = presets[kind];
  const rule =
    (await tx.db.first(rules, sql`kind = ${kind}`)) ?? (await tx.db.insert(rules, defaultRule(kind)));
  const changes = { ...input, channels: input.channels && [...new Set(input.channels)] };
  const edit = describeEdit(rule, changes);
  if (edit.changed.length === 0) return {};
  await tx.db.update(rules, rule, changes);
  checkTemplate(kind, rule);
  if (rule.toCustomer && !reachesCustomers) {
    throw new Refusal('invalid_input', phrase('messaging.notForCustomers'), 'toCustomer');
  }
  if (!rule.toReseller && !rule.toCustomer) {
    throw new Refusal('invalid_input', phrase('messaging.chooseReaders'), 'toReseller');
  }

  const switched = edit.changed.includes('enabled');
  if (!rule.enabled)
    await endWaiting(tx, sql`topic = ${kind}`, 'cancelled', phrase('messaging.itsRuleSwitchedOff'));
  else if (switched || edit.changed.includes('daysBefore')) await sweep(tx, rule, false);
  await audit(tx, {
    action: 'notice_rule_changed',
    target: { type: 'notice_rule', id: rule.id },
    sentence: switched
      ? rule.enabled
        ? phrase('messaging.ruleSwitchedOn', { title })
        : phrase('messaging.ruleSwitchedOff', { title })
      : phrase('messaging.ruleChanged', { title }),
    meta: edit,
  });
  return {};
}

export function previewRule(tx: Tx, { kind, ...template }: Parsed<'notices.preview'>) {
  checkTemplate(kind, template);
  const money = (whole: number) => formatAmount(whole * 10 ** tx.book.decimals, tx.book);
  const sample = {
    ...expiryValues(tx, tx.now + 3 * DAY),
    ...trafficValues(32 * GB, 40 * GB),
    name: 'Sam Sample',
    seller: tx.book.name,
    from: tx.book.name,
    account: 'sample_account',
    amount: money(100),
    balance: money(kind === 'low_balance' ? 4 : 104),
    reason: suspensionWords.reseller_quota_exhausted,
    note: 'Sample note',
  };
  return Promise.resolve(fill(template, sample));
}
