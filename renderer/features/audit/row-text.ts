import { iso } from '../../../contract/dates.ts';
import type { AuditView } from '../../../contract/methods/audit.ts';
import { phraseSchema } from '../../../contract/phrases/worded.ts';
import type { Wording } from '../../../contract/phrases/wording.ts';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';

const MONEY_FIELD =
  /(amount|price|fee|balance|held|owed|creditLimit|pricePerGb|pricePerAllottedGb|price_per_extra_gb)$/i;
const CODED_FIELDS = new Set(['type', 'kind', 'status', 'paidBy', 'account', 'channel']);
const NOTHING = '—';

/** A row of 0.1.0 has only the English. */
export function lastErrorOf(meta: AuditView['meta'], say: Wording['say']): string {
  return say(phraseSchema.safeParse(meta.last_error_phrase).data, String(meta.last_error));
}

export function useActorName() {
  const t = useText();
  return ({ actor, actedAs = null }: { actor: string; actedAs?: string | null }) => {
    const name = actor === 'operator' || actor === 'system' ? t(`actors.${actor}`) : actor;
    return actedAs === null ? name : t('actingAs', { actor: name, name: actedAs });
  };
}

export function useTargetName() {
  const { label } = useWording();
  const t = useText();
  return ({ targetType, targetId }: Pick<AuditView, 'targetType' | 'targetId'>) =>
    targetId === null ? label(targetType) : t('target', { type: label(targetType), id: targetId });
}

/** The log keeps raw numbers, and a field's name tells whether they are money, bytes or a time. */
export function useValueText() {
  const { word, label } = useWording();
  const t = useText();
  const format = useFormat();
  return function valueText(field: string, value: unknown): string {
    if (value === null || value === undefined || value === '') return NOTHING;
    if (typeof value === 'boolean') return t(value ? 'yes' : 'no');
    if (Array.isArray(value)) return value.map((item) => valueText(field, item)).join(', ') || NOTHING;
    if (typeof value === 'string') {
      if (CODED_FIELDS.has(field)) return word(value);
      return field.endsWith('At') && !Number.isNaN(Date.parse(value)) ? format.dateTime(value) : value;
    }
    if (typeof value !== 'number') {
      return Object.entries(value)
        .map(([name, inner]) => `${label(name)}: ${valueText(name, inner)}`)
        .join(', ');
    }
    if (MONEY_FIELD.test(field)) return format.money(value);
    if (/bytes$/i.test(field)) return format.bytes(value);
    return field.endsWith('At') ? format.dateTime(iso(value)) : format.digits(value);
  };
}
