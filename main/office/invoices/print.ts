import { writtenDay } from '../../../contract/calendars.ts';
import { dayOf } from '../../../contract/dates.ts';
import type { InvoiceView } from '../../../contract/methods/invoices.ts';
import type { EntryType } from '../../../contract/methods/ledger.ts';
import { formatAmount } from '../../../contract/money.ts';
import type { Look } from '../reports/files/look.ts';
import { A4, colours, MARGIN, Paper } from '../reports/files/paper.ts';
import { series } from './invoice.ts';

const WIDTH = A4.short - 2 * MARGIN;
const AMOUNT_WIDTH = 170;
const LOGO_SIZE = 28;
const label = { size: 8.5, colour: colours.dimmed };
const body = { size: 10.5 };

const items: Partial<Record<EntryType, string>> = {
  transfer: 'Prepaid credit',
  payment: 'Payment for credit taken on account',
  new: 'New service',
  renewal: 'Renewal',
  change_service: 'Change of plan',
  static_ip: 'Static IP address',
  addon: 'Add-on',
  refill: 'Traffic refill',
  data_topup: 'Extra traffic',
  prepaid_card: 'Prepaid card',
  subscriber_topup: 'Customer top-up',
  subscriber_purchase: 'Customer purchase',
  reset_fup: 'Usage reset',
  rename: 'Change of username',
  quota: 'Traffic quota',
};

const terms = { cash: 'Paid in cash', bank: 'Paid by bank', on_account: 'On account', bonus: 'Bonus' };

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

function drawItem(paper: Paper, invoice: InvoiceView, look: Look, top: number): void {
  const { translate, decimals } = look;
  const amount = formatAmount(invoice.amount, { unit: translate(look.unit, 'word'), decimals });
  const words = (y: number) => ({ ...across(y), width: WIDTH - AMOUNT_WIDTH });
  paper.write(translate('Description'), across(top), label);
  let y = paper.write(translate('Amount'), across(top), { ...label, align: 'right' }) + 5;
  paper.rule(across(y), colours.ink);
  paper.write(amount, across(y + 9), { ...body, align: 'right' });
  y = paper.write(translate(items[invoice.type] ?? invoice.type), words(y + 9), body);
  if (invoice.note) y = paper.write(translate(invoice.note, 'note'), words(y + 1), { ...label, size: 9.5 });
  paper.rule(across(y + 9));
  const total = { size: 13, bold: true };
  paper.write(translate(invoice.kind === 'invoice' ? 'Total' : 'Received'), across(y + 20), total);
  paper.write(amount, across(y + 20), { ...total, align: 'right' });
}

export async function* invoicePdf(
  invoice: InvoiceView,
  look: Look,
  recipientLogo: Buffer | null,
): AsyncGenerator<Uint8Array> {
  const { kind, number, issuer, recipient, paidBy, voidedById } = invoice;
  const { translate } = look;
  const title = translate(series[kind].title);
  const day = (at: string) => writtenDay(dayOf(Date.parse(at), look.zone), look.calendar);
  const paper = new Paper(`${title} ${number}`, issuer, invoice.issuedAt, look.language);
  paper.doc.addPage({ size: [A4.short, A4.long] });

  let y = paper.letterhead({ ...look.letterhead, name: issuer }, WIDTH) + 14;
  y = paper.write(`${title} ${number}`, across(y), { size: 22, bold: true }) + 16;
  if (voidedById !== null) y = drawVoid(paper, translate(`VOID: reversed by entry ${voidedById}`), y) + 20;
  if (recipientLogo) {
    paper.picture(recipientLogo, { ...across(y), width: 3 * LOGO_SIZE }, LOGO_SIZE);
    y += LOGO_SIZE + 6;
  }
  if (recipient)
    y =
      drawFacts(paper, [[translate(kind === 'invoice' ? 'Billed to' : 'Received from'), recipient]], y) + 16;
  const facts: [string, string][] = [
    [translate('Issued'), day(invoice.issuedAt)],
    [translate(kind === 'invoice' ? 'Supplied' : 'Received'), day(invoice.at)],
    [translate('Payment'), translate(paidBy ? terms[paidBy] : 'From prepaid credit')],
    [translate('Ledger entry'), String(invoice.entryId)],
  ];
  drawItem(paper, invoice, look, drawFacts(paper, facts, y) + 32);
  yield* paper.finish();
}
