import { writtenDay, type Calendar } from '../../../../contract/calendars.ts';
import type { Language } from '../../../../contract/languages.ts';
import type { Unit } from '../../../../contract/money.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { wordingFor, type Wording } from '../../../../contract/phrases/wording.ts';
import { today } from '../../../kernel/book/book.ts';
import type { Tx } from '../../../kernel/tx.ts';
import type { ReportBody } from '../report.ts';
import { letterheadOf, type Letterhead } from './letterhead.ts';

/** What a file needs to know of the books, once their transaction is over. */
export interface FileStyle extends Unit {
  letterhead: Letterhead;
  zone: string;
  today: string;
  calendar: Calendar;
  language: Language;
  wording: Pick<Wording, 'say' | 'word'>;
}

/** A file comes from whoever asks for it, unless `from` says otherwise. */
export async function fileStyleOf(
  tx: Tx,
  { calendar, language }: Pick<FileStyle, 'calendar' | 'language'>,
  from = tx.caller.reseller?.id ?? null,
): Promise<FileStyle> {
  const { unit, decimals, zone } = tx.book;
  const reader = { calendar, language, wording: await wordingFor({ language, calendar, digits: 'latn' }) };
  return { unit, decimals, zone, ...reader, today: today(tx), letterhead: await letterheadOf(tx, from) };
}

/** What a reader must know to take the figures rightly. */
export function smallPrint({ columns }: ReportBody, fileStyle: FileStyle): string[] {
  const hasAmounts = columns.some(({ kind }) => kind === 'amount');
  return [
    ...(hasAmounts ? [phrase('reports.amountsIn', { unit: fileStyle.unit })] : []),
    phrase('reports.timeZone', { zone: fileStyle.zone }),
    phrase('reports.madeOn', { day: writtenDay(fileStyle.today, fileStyle.calendar) }),
  ].map((said) => fileStyle.wording.say(said));
}
