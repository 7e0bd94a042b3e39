import { entryType } from '../../../contract/entry-types.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import type { Column, Row } from '../../../contract/report-shape.ts';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useText as useLedgerText } from '../../features/ledger/strings.ts';

export const isFigure = ({ kind }: Column) => kind === 'amount' || kind === 'bytes';

export function useHeading() {
  const { say } = useWording();
  return ({ labelPhrase }: Column) => say(labelPhrase);
}

export function useCellText() {
  const { say, word, label } = useWording();
  const format = useFormat();
  const ledgerText = useLedgerText();
  return ({ name, kind, cells }: Column, value: Row[string] | undefined, said?: Phrase | null): string => {
    if (value === null || value === undefined) return '';
    if (kind === 'amount') return format.bareMoney(Number(value));
    if (kind === 'bytes') return format.bytes(Number(value));
    if (kind === 'integer') return format.digits(value);
    const text = String(value);
    if (kind === 'day') return format.fullDay(text);
    if (kind === 'time') return `${format.fullDay(text.slice(0, 10))} ${format.digits(text.slice(11, 16))}`;
    if (name === 'month') return format.month(text);
    if (cells !== 'codes') return say(said, text);
    const type = name === 'type' && entryType.safeParse(text).data;
    if (type) return ledgerText(`types.${type}`);
    // An account goes by the name that the files give it.
    return name === 'account' ? word(text) : label(text);
  };
}
