import { dateIn } from '../../../contract/calendars.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { today } from '../../kernel/book/book.ts';
import type { Download } from '../../kernel/calls/downloads.ts';
import type { Feature } from '../../kernel/feature.ts';
import { givingWay } from '../../kernel/short-turns.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { openReport } from './catalogue.ts';
import { fileStyleOf } from './files/file-style.ts';
import { fileWriters, type FileFormat } from './files/formats.ts';
import { monthPack } from './files/pack.ts';
import { journalFile } from './journal.ts';
import { viewReport } from './view.ts';

type Export = Parsed<'reports.export'>;
type Prepare = (read: Transactor['read'], input: Export) => Promise<Download>;

function checkWholeBook({ caller }: Tx, input: Export): void {
  if (caller.reseller) throw new Refusal('forbidden', phrase('reports.journalOperatorOnly'), 'format');
  if (input.report !== 'transactions') {
    throw new Refusal('invalid_input', phrase('reports.journalOfTransactions'), 'format');
  }
  const filter = (['resellerId', 'type', 'account', 'action', 'from', 'to'] as const).find(
    (field) => input[field] !== undefined,
  );
  if (filter) {
    throw new Refusal('invalid_input', phrase('reports.journalIsWhole'), filter);
  }
}

function reportAs(format: FileFormat): Prepare {
  return async (read, input) => {
    const { report, fileStyle } = await read(async (tx) => ({
      report: await openReport(tx, read, input),
      fileStyle: await fileStyleOf(tx, input),
    }));
    const days = [...(input.from ? [input.from] : []), input.to ?? fileStyle.today];
    const period = days.map((day) => dateIn(day, input.calendar)).join('-to-');
    const file = await fileWriters[format](report, { ...fileStyle, separator: input.separator });
    return { fileName: `${input.report}-${period}.${format}`, ...file };
  };
}

const formats: Record<Export['format'], Prepare> = {
  csv: reportAs('csv'),
  xlsx: reportAs('xlsx'),
  pdf: reportAs('pdf'),
  journal: (read, input) =>
    read(async (tx) => {
      checkWholeBook(tx, input);
      return {
        fileName: `books-${today(tx)}.journal`,
        contentType: 'text/plain; charset=utf-8',
        body: await journalFile(tx, read),
      };
    }),
};

export const reportFeature = {
  handlers: {
    'reports.view': viewReport,

    'reports.export': async ({ read, downloads }, input) => {
      const download = await formats[input.format](givingWay(read), input);
      return { token: downloads.offer(download), fileName: download.fileName };
    },

    'reports.pack': async ({ read, downloads }, input) => {
      const download = await read((tx) => monthPack(tx, givingWay(read), input));
      return { token: downloads.offer(download), fileName: download.fileName };
    },
  },
} satisfies Feature;
