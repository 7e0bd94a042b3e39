import { inflateSync } from 'node:zlib';
import { Refusal } from '../../../contract/errors.ts';
import { MAX_LOGO_BYTES, MAX_LOGO_KB, MAX_LOGO_PIXELS } from '../../../contract/methods/branding.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';

const PNG_START = Buffer.from('89504e470d0a1a0a', 'hex');
const JPEG_START = Buffer.from('ffd8ff', 'hex');
const JPEG_END = Buffer.from('ffd9', 'hex');
const JPEG_TABLES = 0xffc4;

/** By a PNG's colour type. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const INDEXED = 3;
/** The passes in which a PNG holds its pixels: first column, first row, and the steps between them. */
const PLAIN = [[0, 0, 1, 1]] as const;
// prettier-ignore
const INTERLACED = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]] as const;
const LAST_FILTER = 4;

const refuse = (why: Phrase) => new Refusal('invalid_input', phrase('portal.logoRefused', { why }), 'logo');

function checkPixels(width: number, height: number): void {
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_LOGO_PIXELS) return;
  throw refuse(phrase('portal.logoTooManyPixels', { width, height, max: MAX_LOGO_PIXELS }));
}

function chunksOf(png: Buffer): (type: string) => Buffer[] {
  const chunks: { type: string; body: Buffer }[] = [];
  for (let at = PNG_START.length; chunks.at(-1)?.type !== 'IEND';) {
    const end = at + 8 + png.readUInt32BE(at);
    chunks.push({ type: png.toString('latin1', at + 4, at + 8), body: png.subarray(at + 8, end) });
    at = end + 4;
  }
  return (wanted) => chunks.filter(({ type }) => type === wanted).map(({ body }) => body);
}

/** Printing decodes the picture, so its data must have exactly the size that its header gives. */
function isWholePng(png: Buffer): boolean {
  const chunks = chunksOf(png);
  const [header, secondHeader] = chunks('IHDR');
  if (!header || secondHeader) return false;
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  checkPixels(width, height);
  const [depth, colourType] = [header.readUInt8(8), header.readUInt8(9)];
  const channels = CHANNELS[colourType];
  if (!channels || !(channels === 1 ? [1, 2, 4, 8, 16] : [8, 16]).includes(depth)) return false;
  if (colourType === INDEXED && chunks('PLTE').length !== 1) return false;

  const rowStarts: number[] = [];
  let size = 0;
  for (const [left, top, across, down] of header.readUInt8(12) === 1 ? INTERLACED : PLAIN) {
    const columns = Math.ceil((width - left) / across);
    if (columns <= 0) continue;
    for (let row = top; row < height; row += down) {
      rowStarts.push(size);
      size += 1 + Math.ceil((columns * channels * depth) / 8);
    }
  }
  const rows = inflateSync(Buffer.concat(chunks('IDAT')), { maxOutputLength: size });
  return rows.length === size && rowStarts.every((at) => rows.readUInt8(at) <= LAST_FILTER);
}

function isWholeJpeg(jpeg: Buffer): boolean {
  for (let at = 2; jpeg[at] === 0xff; at += 2 + jpeg.readUInt16BE(at + 2)) {
    const marker = jpeg.readUInt16BE(at);
    if (marker < 0xffc0 || marker > 0xffcf || marker === JPEG_TABLES) continue;
    checkPixels(jpeg.readUInt16BE(at + 7), jpeg.readUInt16BE(at + 5));
    // Only the first three kinds of JPEG frame work in both browsers and PDF readers.
    return marker <= 0xffc2 && [1, 3, 4].includes(jpeg.readUInt8(at + 9)) && jpeg.includes(JPEG_END, at);
  }
  return false;
}

const formats = [
  { type: 'image/png', start: PNG_START, isWhole: isWholePng },
  { type: 'image/jpeg', start: JPEG_START, isWhole: isWholeJpeg },
];

/** Gives the picture as a `data:` address, whose type comes from the bytes alone. */
export function checkedLogo(base64: string): string {
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length > MAX_LOGO_BYTES) throw refuse(phrase('portal.logoTooLarge', { max: MAX_LOGO_KB }));
  const format = formats.find(({ start }) => start.equals(bytes.subarray(0, start.length)));
  if (!format) throw refuse(phrase('portal.logoNotAPicture'));
  try {
    if (format.isWhole(bytes)) return `data:${format.type};base64,${bytes.toString('base64')}`;
  } catch (error) {
    // Any other error is a read past the end, or pixels that do not unpack.
    if (error instanceof Refusal) throw error;
  }
  throw refuse(phrase('portal.logoDamaged'));
}

export const bytesOfLogo = (logo: string) => Buffer.from(logo.slice(logo.indexOf(',') + 1), 'base64');
