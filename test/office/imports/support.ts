import { strToU8, zipSync } from 'fflate';
import type { Input } from '../../../contract/methods.ts';
import { openTestApp, type TestAppOptions } from '../../support/app.ts';

type Wish = Input<'imports.run'>;

export const base64 = (file: string | Uint8Array) => Buffer.from(file).toString('base64');

export async function importApp(options: TestAppOptions = {}) {
  const app = await openTestApp(options);
  const run = (kind: Wish['kind'], file: string | Uint8Array, more: Partial<Wish> = {}) =>
    app.call('imports.run', { kind, file: base64(file), ...more });
  const preview: typeof run = (kind, file, more) => run(kind, file, { ...more, dryRun: true });
  return {
    app,
    run,
    preview,
    /** The rows as understood. It fails on any problem or question. */
    async read(...wish: Parameters<typeof run>) {
      const { rows, problems, questions } = await preview(...wish);
      if (problems.length + questions.length > 0) throw new Error(JSON.stringify({ problems, questions }));
      return rows.map(({ values }) => values);
    },
    problems: async (...wish: Parameters<typeof run>) =>
      (await preview(...wish)).problems.map(({ row, column, message }) => `${row} ${column}: ${message}`),
  };
}

/** A number with its style: 1 is a date, and 2 is the format 000000. */
type Cell = string | number | [number, number] | { shared: number };

function cellXml(cell: Cell) {
  if (typeof cell === 'string') return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === 'object' && 'shared' in cell) return `<c t="s"><v>${cell.shared}</v></c>`;
  const [value, style = 0] = [cell].flat();
  return `<c s="${style}"><v>${value}</v></c>`;
}

export function workbook(sheets: Record<string, Cell[][]>, extra: Record<string, string> = {}) {
  const each = (write: (name: string, index: number) => string) => Object.keys(sheets).map(write).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${each((name, id) => `<sheet name="${name}" r:id="s${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="s${id}" Target="s${id}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmt numFmtId="164" formatCode="000000"/><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      Object.values(sheets).map((rows, id) => [
        `xl/s${id}.xml`,
        `<worksheet>${rows.map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('')}</worksheet>`,
      ]),
    ),
    ...extra,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
