/** Without it Excel reads UTF-8 as the local code page. */
export const BYTE_ORDER_MARK = '\ufeff';

/** The day that a spreadsheet counts dates from. */
export const DAY_ZERO = Date.UTC(1899, 11, 30);

/** A leading apostrophe keeps a spreadsheet from running a cell's text as a formula. */
export function inertText(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
}

export function columnLetter(index: number): string {
  return (
    (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}
