import type { ZipMember } from './zip.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const SPREADSHEET_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Each kind has a plain style, then one for the totals row. Two for headings come last. */
const styledKinds = ['general', 'text', 'integer', 'amount', 'bytes', 'day', 'time'] as const;
export const styleOf = (kind: (typeof styledKinds)[number], isTotal = false) =>
  styledKinds.indexOf(kind) * 2 + Number(isTotal);
export const headingStyle = (alignsRight: boolean) => styledKinds.length * 2 + Number(alignsRight);

/** XML cannot hold control characters. A workbook spells them `_x0007_`, so text that reads so is escaped too. */
export function xmlText(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(
      /_(?=x[\dA-Fa-f]{4}_)|(?![\t\n])[\p{Cc}\p{Surrogate}\ufffe\uffff]/gu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    );
}

export function sheetStart(
  widths: number[],
  { frozen, rightToLeft }: { frozen: boolean; rightToLeft: boolean },
): string {
  const pane = frozen ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : '';
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  return `${DECLARATION}<worksheet xmlns="${SPREADSHEET}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
    <sheetViews><sheetView ${rightToLeft ? 'rightToLeft="1" ' : ''}workbookViewId="0">${pane}</sheetView></sheetViews>
    <cols>${columns.join('')}</cols><sheetData>`;
}

export const SHEET_END =
  '</sheetData><pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/></worksheet>';

// Lower ids are those of the built-in formats.
const formatId = (index: number) => 164 + index;

const style = (format: number, font: number, fill: number, border: number, align: string) =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="${fill}" borderId="${border}" xfId="0"
      applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">
      <alignment horizontal="${align}" indent="${Number(align !== 'general')}"/></xf>`;

function styles(decimals: number): string {
  const codes = {
    general: 'General',
    text: '@',
    integer: '0',
    amount: decimals === 0 ? '#,##0' : `#,##0.${'0'.repeat(decimals)}`,
    bytes: '#,##0.00" GB"',
    day: 'yyyy\\-mm\\-dd',
    time: 'yyyy\\-mm\\-dd\\ hh:mm:ss',
  };
  const formats = styledKinds.map(
    (kind, index) => `<numFmt numFmtId="${formatId(index)}" formatCode="${xmlText(codes[kind])}"/>`,
  );
  const cells = [
    ...styledKinds.flatMap((kind, index) => {
      const align = kind === 'general' ? kind : ['text', 'day', 'time'].includes(kind) ? 'left' : 'right';
      return [style(formatId(index), 0, 0, 0, align), style(formatId(index), 1, 0, 1, align)];
    }),
    style(0, 1, 2, 0, 'left'),
    style(0, 1, 2, 0, 'right'),
  ];
  const font = '<sz val="11"/><name val="Calibri"/><family val="2"/>';
  return `<styleSheet xmlns="${SPREADSHEET}">
    <numFmts count="${formats.length}">${formats.join('')}</numFmts>
    <fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>
    <fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
      <fill><patternFill patternType="solid"><fgColor rgb="FFF0F2F5"/></patternFill></fill></fills>
    <borders count="2"><border/><border><left/><right/><top style="thin"/><bottom/></border></borders>
    <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
    <cellXfs count="${cells.length}">${cells.join('')}</cellXfs>
    <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;
}

function relationships(targets: { type: string; path: string }[]): string {
  const links = targets.map(
    ({ type, path }, index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}

export const sheetPath = (number: number) => `worksheets/sheet${number}.xml`;

/** Everything in a workbook but its sheets. */
export function workbookParts(sheetNames: string[], decimals: number): ZipMember[] {
  const targets = [
    ...sheetNames.map((_name, index) => ({ type: 'worksheet', path: sheetPath(index + 1) })),
    { type: 'styles', path: 'styles.xml' },
  ];
  const types = [{ type: 'sheet.main', path: 'workbook.xml' }, ...targets].map(
    ({ type, path }) => `<Override PartName="/xl/${path}" ContentType="${SPREADSHEET_TYPE}.${type}+xml"/>`,
  );
  const sheets = sheetNames.map(
    (name, index) => `<sheet name="${xmlText(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return Object.entries({
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationships([{ type: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/_rels/workbook.xml.rels': relationships(targets),
    'xl/workbook.xml': `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}">
      <bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/styles.xml': styles(decimals),
  }).map(([name, xml]) => ({ name, body: [DECLARATION + xml] }));
}
