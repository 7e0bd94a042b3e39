import { iso } from '../../../contract/dates.ts';
import type { AuditView } from '../../../contract/methods/audit.ts';
import { coreText } from '../../base/text/core-text.ts';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

const MONEY_FIELD = /(amount|price|fee|balance|held|owed|creditLimit|price_per_extra_gb)$/i;
const CODED_FIELDS = new Set(['type', 'kind', 'status', 'paidBy', 'account', 'channel']);
const NOTHING = '—';

/** `config_auto_disabled` or `creditLimit` as words. The log's names are open-ended, so one may stay English. */
export function inWords(name: string): string {
  const words = name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/[._]/g, ' ')
    .replace(/\b(id|api|url|ip|gb)(?=s?\b)/g, (initials) => initials.toUpperCase());
  return coreText(words.charAt(0).toUpperCase() + words.slice(1), 'word');
}

export function useActorName() {
  const t = useText();
  return ({ actor, actedAs = null }: { actor: string; actedAs?: string | null }) => {
    const name = actor === 'operator' || actor === 'system' ? t(`actors.${actor}`) : actor;
    return actedAs === null ? name : t('actingAs', { actor: name, name: actedAs });
  };
}

export function useTargetName() {
  const t = useText();
  return ({ targetType, targetId }: Pick<AuditView, 'targetType' | 'targetId'>) =>
    targetId === null ? inWords(targetType) : t('target', { type: inWords(targetType), id: targetId });
}

/** The log keeps raw numbers, and a field's name tells whether they are money, bytes or a time. */
export function useValueText() {
  const t = useText();
  const format = useFormat();
  return function valueText(field: string, value: unknown): string {
    if (value === null || value === undefined || value === '') return NOTHING;
    if (typeof value === 'boolean') return t(value ? 'yes' : 'no');
    if (Array.isArray(value)) return value.map((item) => valueText(field, item)).join(', ') || NOTHING;
    if (typeof value === 'string') {
      if (field === 'last_error') return coreText(value);
      if (CODED_FIELDS.has(field)) return coreText(value, 'word');
      return field.endsWith('At') && !Number.isNaN(Date.parse(value)) ? format.dateTime(value) : value;
    }
    if (typeof value !== 'number') {
      return Object.entries(value)
        .map(([name, inner]) => `${inWords(name)}: ${valueText(name, inner)}`)
        .join(', ');
    }
    if (MONEY_FIELD.test(field)) return format.money(value);
    if (/bytes$/i.test(field)) return format.bytes(value);
    return field.endsWith('At') ? format.dateTime(iso(value)) : format.digits(value);
  };
}
