import { execFileSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { strFromU8, unzipSync } from 'fflate';
import { englishWording } from '../../../../contract/phrases/wording.ts';
import { missing, needs } from '../../../support/needs.ts';

// Git for Windows brings another program of this name, with other options.
export const pdftotext =
  process.platform === 'win32'
    ? missing("Poppler's pdftotext", 'run the tests in WSL')
    : needs('pdftotext', 'apt install poppler-utils');

export const fileStyle = {
  unit: 'USD',
  decimals: 2,
  zone: 'UTC',
  today: '2026-03-01',
  calendar: 'gregory',
  language: 'en',
  wording: englishWording,
  separator: 'comma',
  letterhead: { name: 'Sample Net', logo: null, colour: '#4f52d9', phone: null },
} as const;

/** Columns are given as `{ name: kind }`, and the amounts are summed. */
export function sampleReport(kinds: Record<string, string>, rows) {
  const columns = Object.entries(kinds).map(([name, kind]) => ({
    name,
    label: name.toUpperCase(),
    kind,
    summed: kind === 'amount',
  }));
  async function* each() {
    yield* rows;
  }
  return { title: 'Sample report', scope: ['2026-02-01 to 2026-02-28'], columns, rows: each() };
}

export const fetchFile = (app, { token }) => buffer(app.core.takeDownload(token).body);

export const textOfPdf = (pdf: Uint8Array, mode = '-layout') =>
  execFileSync(pdftotext, [mode, '-', '-'], { input: pdf, encoding: 'utf8' });

export const textsOfZip = (zip: Uint8Array) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]));
