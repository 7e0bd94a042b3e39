import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_COLOUR, inkOn, onPaper } from '../../../contract/colours.ts';
import { MAX_LOGO_BYTES } from '../../../contract/methods/branding.ts';
import { checkedLogo } from '../../../main/trade/branding/logo.ts';
import { fetchFile, pdftotext, textOfPdf } from '../../office/reports/files/support.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { jpeg, png } from './pictures.ts';

const business = {
  name: 'Sample Fibre',
  colour: '#0b7285',
  phone: '+1 555 0100',
  logo: png().toString('base64'),
};

test("a reseller has the business's brand until it has its own, and then nothing of the business's", async () => {
  const app = await openTestApp();
  const shop = app.as(await app.reseller());
  const plain = { colour: DEFAULT_COLOUR, phone: '', logo: null };
  expect(await shop('branding.get')).toEqual({ ...plain, name: 'Sample Net', own: false });

  await app.call('branding.set', business);
  const borrowed = { ...business, logo: `data:image/png;base64,${business.logo}`, own: false };
  expect(await shop('branding.get')).toEqual(borrowed);
  await shop('branding.set', { name: 'Harbor' });
  expect(await shop('branding.get')).toEqual({ ...plain, name: 'Harbor', own: true });
  await shop('branding.clear');
  expect(await shop('branding.get')).toEqual(borrowed);
});

test("without resellers.edit, a parent changes its own brand but not its child's", async () => {
  const app = await openTestApp();
  const { id: groupId } = await app.call('groups.create', {
    name: 'Lookers',
    permissions: ['resellers.view'],
  });
  const parentId = await app.reseller({ groupId });
  const resellerId = await app.reseller({ parentId });
  await app.as(parentId)('branding.set', { name: 'Mine' });
  await expect(app.as(parentId)('branding.set', { resellerId, name: 'Theirs' })).rejects.toMatchObject(
    refusal('forbidden', /resellers\.edit/),
  );
});

test('a purge leaves the support phone nowhere in the books', async () => {
  const app = await openTestApp();
  const id = await app.reseller();
  await app.call('branding.set', { ...business, resellerId: id, requestId: 'once' });
  await app.call('resellers.delete', { id });
  await app.call('resellers.purge', { id });
  expect(await app.actions()).toContain('branding_changed');
  for (const table of ['brands', 'audit', 'requests'])
    expect(JSON.stringify(await app.query(`SELECT * FROM ${table}`))).not.toContain(business.phone);
});

test('a colour is six hex digits and nothing else', async () => {
  const app = await openTestApp();
  await expect(app.call('branding.set', { name: 'A', colour: '#fff;color:red' })).rejects.toMatchObject({
    field: 'colour',
  });
});

test("a logo's type comes from its bytes", () => {
  expect(checkedLogo(jpeg.toString('base64'))).toMatch(/^data:image\/jpeg;base64,/);
  expect(checkedLogo(png(1024).toString('base64'))).toMatch(/^data:image\/png;base64,/);
});

const tallJpeg = Buffer.from(jpeg);
tallJpeg.writeUInt16BE(5000, jpeg.indexOf(Buffer.from('ffc0', 'hex')) + 5);

test.each([
  ['an SVG', Buffer.from('<svg onload="alert(1)"/>'), /must be a PNG or JPEG/],
  ['an empty file', Buffer.alloc(0), /must be a PNG or JPEG/],
  [
    'markup behind the start of a PNG',
    Buffer.concat([png().subarray(0, 8), Buffer.from('<script>')]),
    /damaged/,
  ],
  ['a cut PNG', png().subarray(0, 50), /damaged/],
  ['a cut JPEG', jpeg.subarray(0, -4), /damaged/],
  ['a PNG that unpacks to more than its size', png(16, 16, Buffer.alloc(10_000_000)), /damaged/],
  ['a PNG with too few pixels', png(16, 16, Buffer.alloc(100)), /damaged/],
  ['a PNG with an unknown filter', png(1, 1, Buffer.alloc(5, 9)), /damaged/],
  ['a PNG too wide', png(1025, 1), /1025 by 1 pixels/],
  ['a JPEG too tall', tallJpeg, /8 by 5000 pixels/],
  ['a file too large', Buffer.concat([png(), Buffer.alloc(MAX_LOGO_BYTES)]), /256 KB/],
])('%s is refused as a logo', (_name, bytes, message) => {
  expect(() => checkedLogo(bytes.toString('base64'))).toThrow(message);
});

function contrast(...colours: string[]) {
  const [dark, light] = colours
    .map((colour) => [...Buffer.from(colour.slice(1), 'hex')].map((byte) => byte / 255))
    .map((shares) => shares.map((s) => (s <= 0.04045 ? s / 12.92 : ((s + 0.055) / 1.055) ** 2.4)))
    .map(([red, green, blue]) => 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!)
    .toSorted((a, b) => a - b);
  return (light! + 0.05) / (dark! + 0.05);
}

test('text on any colour, and any colour on paper, has a contrast of 4.5', () => {
  const colours = fc.integer({ min: 0, max: 0xffffff }).map((n) => `#${n.toString(16).padStart(6, '0')}`);
  fc.assert(
    fc.property(colours, (colour) => {
      expect(contrast(colour, inkOn(colour))).toBeGreaterThanOrEqual(4.5);
      expect(contrast(onPaper(colour), '#ffffff')).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.skipIf(!pdftotext)(
  "an invoice is headed by the business and bears its recipient's logo; a report is the asker's",
  async () => {
    const app = await openTestApp();
    const resellerId = await app.reseller();
    const shop = app.as(resellerId);
    await app.call('branding.set', business);
    await shop('branding.set', { name: 'Harbor Brand', phone: '+1 555 0199', logo: jpeg.toString('base64') });
    const { entryId } = await app.call('ledger.transfer', { resellerId, amount: 5000, paidBy: 'cash' });
    const { id } = await app.call('invoices.issue', { entryId });

    const invoice = await fetchFile(app, await shop('invoices.print', { id }));
    expect(textOfPdf(invoice)).toMatch(/Sample Fibre\s+\+1 555 0100/);
    expect(invoice.toString('latin1')).toMatch(/\/SMask/);
    expect(invoice.includes(jpeg)).toBe(true);
    const report = await shop('reports.export', { report: 'statement', resellerId, format: 'pdf' });
    expect(textOfPdf(await fetchFile(app, report))).toMatch(/Harbor Brand\s+\+1 555 0199/);
  },
);
