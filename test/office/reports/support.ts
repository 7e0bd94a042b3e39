import { parse } from 'csv-parse/sync';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';

export async function textOf(body: AsyncIterable<string | Uint8Array>) {
  let text = '';
  for await (const chunk of body) text += String(chunk);
  return text;
}

export async function exportText(core, input, identity = OPERATOR) {
  const { token } = await core.call(identity, 'reports.export', input);
  return textOf(core.takeDownload(token).body);
}

export const readCsv = (text: string, delimiter = ',') =>
  parse(text, { bom: true, columns: true, delimiter });

export async function exportRows(core, input, identity = OPERATOR) {
  return readCsv(await exportText(core, input, identity));
}

/** The chosen columns of each row, joined, so that a table is easy to read in a test. */
export const pick = (rows, ...columns: string[]) =>
  rows.map((row) => columns.map((name) => row[name]).join(' '));
