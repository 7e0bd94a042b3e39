import { Refusal } from '../../contract/errors.ts';
import type { Parsed } from '../../contract/methods.ts';
import { today } from '../books/book.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import type { Transactor, Tx } from '../core/tx.ts';
import { openReport } from './catalogue.ts';
import { csvFile } from './csv.ts';
import type { Download } from './downloads.ts';
import { journalFile } from './journal.ts';
import { viewReport } from './view.ts';

type Export = Parsed<'reports.export'>;
type Prepare = (tx: Tx, read: Transactor['read'], input: Export) => Promise<Download>;

function checkWholeBook({ caller }: Tx, input: Export): void {
  if (caller.reseller) throw new Refusal('forbidden', 'Only the operator can export the journal.', 'format');
  if (input.report !== 'transactions') {
    throw new Refusal('invalid_input', 'Only the transactions report comes as a journal.', 'format');
  }
  const filter = (['resellerId', 'type', 'account', 'action', 'from', 'to'] as const).find(
    (field) => input[field] !== undefined,
  );
  if (filter) {
    throw new Refusal(
      'invalid_input',
      'The journal is the whole book. Leave out the dates and the filters.',
      filter,
    );
  }
}

const formats: Record<Export['format'], Prepare> = {
  async csv(tx, read, input) {
    const period = [input.from && `${input.from}-to`, input.to ?? today(tx)].filter(Boolean).join('-');
    const report = await openReport(tx, read, input);
    return {
      fileName: `${input.report}-${period}.csv`,
      contentType: 'text/csv; charset=utf-8',
      body: csvFile(report, { separator: input.separator, decimals: tx.book.decimals }),
    };
  },

  async journal(tx, read, input) {
    checkWholeBook(tx, input);
    return {
      fileName: `books-${today(tx)}.journal`,
      contentType: 'text/plain; charset=utf-8',
      body: await journalFile(tx, read),
    };
  },
};

export const reportHandlers = {
  'reports.view': viewReport,

  'reports.export': async (context, input) => {
    const read: Transactor['read'] = (work) => context.read(work);
    const download = await read((tx) => formats[input.format](tx, read, input));
    return { token: context.downloads.offer(download), fileName: download.fileName };
  },
} satisfies FeatureHandlers;
