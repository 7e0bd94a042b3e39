import { create, type Font } from 'fontkit';
import PdfDocument from 'pdfkit';
import type { Language } from '../../../../contract/languages.ts';
import { fontFiles, readFontFile } from './fonts.ts';
import type { Letterhead } from './letterhead.ts';
import { directionOf, piecesInOrder, type Direction } from './text-order.ts';

export const MARGIN = 40;
export const A4 = { short: 595, long: 842 };
export const colours = {
  ink: '#1a1f2e',
  dimmed: '#667085',
  rule: '#dde1e7',
  shade: '#f0f2f5',
  bad: '#c92a2a',
};

export interface TextStyle {
  size: number;
  bold?: boolean;
  colour?: string;
  align?: 'left' | 'right';
}

/** Where text goes: from its top left corner down. */
export interface Box {
  x: number;
  y: number;
  width: number;
}

/** Text in one font. Its width is that at size 1. */
interface Run {
  text: string;
  font: string;
  width: number;
}

const lineHeight = ({ size }: TextStyle) => size * 1.4;

const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const charactersOf = (text: string) => Array.from(graphemes.segment(text), ({ segment }) => segment);
const oneLine = (text: string) =>
  text
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
const widthOfRuns = (runs: Run[], { size }: TextStyle) =>
  runs.reduce((sum, run) => sum + run.width, 0) * size;

/** A PDF whose text may be in any covered script and either direction. A Persian page is laid out in mirror image. */
export class Paper {
  readonly doc: PDFKit.PDFDocument;
  readonly isMirrored: boolean;
  readonly #fonts = new Map<string, Font>();

  /** `date` stands in for the system's clock, so the same content gives the same bytes. */
  constructor(title: string, author: string, date: string, language: Language) {
    this.isMirrored = language === 'fa';
    // No default font: the built-in ones know only Latin, and are not in the bundle.
    const info = { Title: title, Author: author, Creator: 'Tallywire', CreationDate: new Date(date) };
    this.doc = new PdfDocument({ autoFirstPage: false, font: '', info });
  }

  #covers(file: string, text: string): boolean {
    let font = this.#fonts.get(file);
    if (!font) {
      const bytes = readFontFile(file);
      const opened = create(bytes);
      if (!('hasGlyphForCodePoint' in opened)) throw new Error(`${file} is not a single font.`);
      this.#fonts.set(file, (font = opened));
      this.doc.registerFont(file, bytes);
    }
    for (const character of text) if (!font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)) return false;
    return true;
  }

  /** A piece keeps to one font if it can. A character that no font has prints as the replacement mark. */
  #runsOf(piece: string, files: string[]): Run[] {
    const font = files.find((file) => this.#covers(file, piece));
    if (font) return [{ text: piece, font, width: this.doc.font(font, 1).widthOfString(piece) }];
    const characters = charactersOf(piece);
    if (characters.length === 1) return this.#runsOf('\ufffd', files);
    if (directionOf(piece) === 'rtl') characters.reverse();
    return characters.flatMap((character) => this.#runsOf(character, files));
  }

  #set(line: string, direction: Direction, { bold }: TextStyle): Run[] {
    const files = bold ? fontFiles.bold : fontFiles.regular;
    return piecesInOrder(line, direction).flatMap((piece) => this.#runsOf(piece, files));
  }

  widthOf(text: string, style: TextStyle): number {
    return widthOfRuns(this.#set(oneLine(text), directionOf(text), style), style);
  }

  /** Breaks between words, and inside one only if it is wider than a line. */
  #wrap(text: string, width: number, style: TextStyle): string[] {
    const fits = (line: string) => this.widthOf(line, style) <= width + 0.01;
    if (fits(text)) return [text];
    const lines: string[] = [];
    let line = '';
    for (const word of text.split(/(?<= )/)) {
      for (const part of fits(word) ? [word] : charactersOf(word)) {
        if (line !== '' && !fits(line + part)) {
          lines.push(line.trim());
          line = '';
        }
        line += part;
      }
    }
    return [...lines, line.trim()];
  }

  heightOf(text: string, width: number, style: TextStyle): number {
    return this.#wrap(oneLine(text), width, style).length * lineHeight(style);
  }

  #placed(box: Box): Box {
    return this.isMirrored ? { ...box, x: this.doc.page.width - box.x - box.width } : box;
  }

  picture(bytes: Buffer, box: Box, height: number): void {
    const { x, y, width } = this.#placed(box);
    this.doc.image(bytes, x, y, { fit: [width, height], ...(this.isMirrored && { align: 'right' }) });
  }

  /** Gives the y at which the text ends. */
  write(given: string, box: Box, style: TextStyle): number {
    const { x, y, width } = this.#placed(box);
    const text = oneLine(given);
    const direction = directionOf(text);
    const lines = this.#wrap(text, width, style);
    const alignsRight = this.isMirrored
      ? style.align !== 'right'
      : style.align === 'right' || (direction === 'rtl' && lines.length > 1);
    this.doc.fillColor(style.colour ?? colours.ink);
    for (const [index, line] of lines.entries()) {
      const runs = this.#set(line, direction, style);
      const baseline = y + index * lineHeight(style) + style.size;
      let left = alignsRight ? x + width - widthOfRuns(runs, style) : x;
      for (const run of runs) {
        this.doc.font(run.font, style.size);
        this.doc.text(run.text, left, baseline, { lineBreak: false, baseline: 'alphabetic' });
        left += run.width * style.size;
      }
    }
    return y + lines.length * lineHeight(style);
  }

  rule({ x, y, width }: Box, colour = colours.rule): void {
    this.doc
      .moveTo(x, y)
      .lineTo(x + width, y)
      .lineWidth(0.5)
      .stroke(colour);
  }

  /** Heads a page, and gives the y at which the heading ends. */
  letterhead({ name, logo, colour, phone }: Letterhead, width: number): number {
    const logoSize = 32;
    if (logo) this.picture(logo, { x: MARGIN, y: MARGIN, width: logoSize }, logoSize);
    const indent = logo ? logoSize + 10 : 0;
    const box = { x: MARGIN + indent, y: MARGIN, width: width - indent };
    let y = this.write(name, box, { size: 12, bold: true, colour });
    if (phone) y = this.write(phone, { ...box, y }, { size: 9, colour: colours.dimmed });
    return logo ? Math.max(y, MARGIN + logoSize) : y;
  }

  /** The bytes made since this was last asked. */
  *written(): Generator<Uint8Array> {
    for (let chunk: unknown; (chunk = this.doc.read()) instanceof Uint8Array;) yield chunk;
  }

  async *finish(): AsyncGenerator<Uint8Array> {
    this.doc.end();
    for await (const chunk of this.doc) if (chunk instanceof Uint8Array) yield chunk;
  }
}
