import { translatedCell, type Column, type Row } from '../../../contract/report-shape.ts';
import { useCoreText } from '../../base/text/core-text.ts';
import { useFormat } from '../../base/text/format.ts';
import { inWords } from '../../features/audit/wording.ts';
import { useText as useLedgerText } from '../../features/ledger/strings.ts';
import { entryType } from '../../../contract/entry-types.ts';

/** Columns whose cells are names for scripts, such as `config_deleted`. */
const CODED = new Set(['type', 'action', 'reason', 'status']);

export const isFigure = ({ kind }: Column) => kind === 'amount' || kind === 'bytes';

export function useHeading() {
  const coreText = useCoreText();
  return ({ label }: Column) => coreText(label, 'word');
}

export function useCellText() {
  const coreText = useCoreText();
  const format = useFormat();
  const ledgerText = useLedgerText();
  return ({ name, kind }: Column, value: Row[string] | undefined): string => {
    if (value === null || value === undefined) return '';
    if (kind === 'amount') return format.bareMoney(Number(value));
    if (kind === 'bytes') return format.bytes(Number(value));
    if (kind === 'integer') return format.digits(value);
    const text = String(value);
    if (kind === 'day') return format.fullDay(text);
    if (kind === 'time') return `${format.fullDay(text.slice(0, 10))} ${format.digits(text.slice(11, 16))}`;
    if (name === 'month') return format.month(text);
    const type = name === 'type' && entryType.safeParse(text).data;
    if (type) return ledgerText(`types.${type}`);
    return CODED.has(name) ? inWords(text) : translatedCell(name, text, coreText);
  };
}
