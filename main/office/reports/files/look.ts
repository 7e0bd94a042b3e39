import { writtenDay, type Calendar } from '../../../../contract/calendars.ts';
import type { Language } from '../../../../contract/languages.ts';
import type { Unit } from '../../../../contract/money.ts';
import type { Translate } from '../../../../contract/translator.ts';
import { today } from '../../../kernel/book/book.ts';
import { translatorFor } from '../../../kernel/calls/translator.ts';
import type { Tx } from '../../../kernel/tx.ts';
import type { Report } from '../report.ts';
import { letterheadOf, type Letterhead } from './letterhead.ts';

/** What a file needs to know of the books, once their transaction is over. */
export interface Look extends Unit {
  letterhead: Letterhead;
  zone: string;
  today: string;
  calendar: Calendar;
  language: Language;
  translate: Translate;
}

/** A file comes from whoever asks for it, unless `from` says otherwise. */
export async function lookOf(
  tx: Tx,
  { calendar, language }: Pick<Look, 'calendar' | 'language'>,
  from = tx.caller.reseller?.id ?? null,
): Promise<Look> {
  const { unit, decimals, zone } = tx.book;
  const reader = { calendar, language, translate: await translatorFor(language, calendar) };
  return { unit, decimals, zone, ...reader, today: today(tx), letterhead: await letterheadOf(tx, from) };
}

/** What a reader must know to take the figures rightly. */
export function smallPrint({ columns }: Report, look: Look): string[] {
  const hasAmounts = columns.some(({ kind }) => kind === 'amount');
  return [
    ...(hasAmounts ? [`Amounts in ${look.unit}`] : []),
    `Time zone ${look.zone}`,
    `Made on ${writtenDay(look.today, look.calendar)}`,
  ].map((line) => look.translate(line));
}
