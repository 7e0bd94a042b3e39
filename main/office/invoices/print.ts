import { writtenDay } from '../../../contract/calendars.ts';
import { dayOf } from '../../../contract/dates.ts';
import { entryTypes } from '../../../contract/entry-types.ts';
import type { InvoiceView } from '../../../contract/methods/invoices.ts';
import { formatAmount } from '../../../contract/money.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { FileStyle } from '../reports/files/file-style.ts';
import { A4, colours, MARGIN, Paper } from '../reports/files/paper.ts';
import { series } from './invoice.ts';

const WIDTH = A4.short - 2 * MARGIN;
const AMOUNT_WIDTH = 170;
const LOGO_SIZE = 28;
const label = { size: 8.5, colour: colours.dimmed };
const body = { size: 10.5 };

const terms = {
  cash: phrase('invoices.paidInCash'),
  bank: phrase('invoices.paidByBank'),
  on_account: phrase('invoices.onAccount'),
  bonus: phrase('invoices.bonus'),
};

const across = (y: number) => ({ x: MARGIN, y, width: WIDTH });

function drawFacts(paper: Paper, facts: [string, string][], y: number): number {
  const width = WIDTH / facts.length;
  const ends = facts.map(([name, value], index) => {
    const box = { x: MARGIN + index * width, y, width: width - 10 };
    return paper.write(value, { ...box, y: paper.write(name, box, label) + 2 }, body);
  });
  return Math.max(...ends);
}

function drawVoid(paper: Paper, notice: string, y: number): number {
  const style = { size: 12, bold: true, colour: colours.bad };
  paper.doc.roundedRect(MARGIN, y, WIDTH, 34, 4).lineWidth(1.5).stroke(colours.bad);
  paper.write(notice, { x: MARGIN + 12, y: y + 9, width: WIDTH }, style);
  return y + 34;
}

function drawItem(paper: Paper, invoice: InvoiceView, fileStyle: FileStyle, top: number): void {
  const { say, word } = fileStyle.wording;
  const amount = formatAmount(invoice.amount, { unit: word(fileStyle.unit), decimals: fileStyle.decimals });
  const words = (y: number) => ({ ...across(y), width: WIDTH - AMOUNT_WIDTH });
  paper.write(say(phrase('invoices.description')), across(top), label);
  let y = paper.write(say(phrase('invoices.amount')), across(top), { ...label, align: 'right' }) + 5;
  paper.rule(across(y), colours.ink);
  paper.write(amount, across(y + 9), { ...body, align: 'right' });
  y = paper.write(say(entryTypes[invoice.type].item, invoice.type), words(y + 9), body);
  if (invoice.note)
    y = paper.write(say(invoice.notePhrase, invoice.note), words(y + 1), { ...label, size: 9.5 });
  paper.rule(across(y + 9));
  const total = { size: 13, bold: true };
  paper.write(
    say(phrase(invoice.kind === 'invoice' ? 'invoices.total' : 'invoices.received')),
    across(y + 20),
    total,
  );
  paper.write(amount, across(y + 20), { ...total, align: 'right' });
}

export async function* invoicePdf(
  invoice: InvoiceView,
  fileStyle: FileStyle,
  recipientLogo: Buffer | null,
): AsyncGenerator<Uint8Array> {
  const { kind, number, issuer, recipient, paidBy, voidedById } = invoice;
  const { say } = fileStyle.wording;
  const title = say(series[kind].title);
  const day = (at: string) => writtenDay(dayOf(Date.parse(at), fileStyle.zone), fileStyle.calendar);
  const paper = new Paper(`${title} ${number}`, issuer, invoice.issuedAt, fileStyle.language);
  paper.doc.addPage({ size: [A4.short, A4.long] });

  let y = paper.letterhead({ ...fileStyle.letterhead, name: issuer }, WIDTH) + 14;
  y = paper.write(`${title} ${number}`, across(y), { size: 22, bold: true }) + 16;
  if (voidedById !== null) y = drawVoid(paper, say(phrase('invoices.void', { id: voidedById })), y) + 20;
  if (recipientLogo) {
    paper.picture(recipientLogo, { ...across(y), width: 3 * LOGO_SIZE }, LOGO_SIZE);
    y += LOGO_SIZE + 6;
  }
  const addressed = phrase(kind === 'invoice' ? 'invoices.billedTo' : 'invoices.receivedFrom');
  if (recipient) y = drawFacts(paper, [[say(addressed), recipient]], y) + 16;
  const facts: [string, string][] = [
    [say(phrase('invoices.issuedOn')), day(invoice.issuedAt)],
    [say(phrase(kind === 'invoice' ? 'invoices.suppliedOn' : 'invoices.received')), day(invoice.at)],
    [say(phrase('invoices.payment')), say(paidBy ? terms[paidBy] : phrase('invoices.fromCredit'))],
    [say(phrase('invoices.ledgerEntry')), String(invoice.entryId)],
  ];
  drawItem(paper, invoice, fileStyle, drawFacts(paper, facts, y) + 32);
  yield* paper.finish();
}
