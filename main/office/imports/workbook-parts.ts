import { gzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { MB } from '../../../contract/bytes.ts';
import { Refusal } from '../../../contract/errors.ts';
import { MAX_UNPACKED_BYTES } from '../../../contract/methods/imports.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { tooLarge, unreadable } from './grid.ts';
import { inPieces } from './pace.ts';

/** A part's record in the directory of a ZIP file. */
const RECORD = { mark: 0x02014b50, checksumAt: 16, nameAt: 46 };

export type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(tag: string, text: string): void;
}

export const damagedWorkbook = () => unreadable(phrase('imports.damagedWorkbook'));
const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1);

async function orDamaged<Result>(read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof Refusal ? error : damagedWorkbook();
  }
}

/** fflate checks no checksum, so a changed digit would be read as if typed. */
function isIntact(archive: Buffer, path: string, part: Uint8Array): boolean {
  // Node 18 has no crc32 of its own, but a gzip stream ends with the same sum and a length.
  const checksum = gzipSync(part, { level: 0 }).subarray(-8).readUInt32LE();
  for (let at = archive.indexOf(path, RECORD.nameAt); at >= 0; at = archive.indexOf(path, at + 1)) {
    const read = (offset: number) => archive.readUInt32LE(at - RECORD.nameAt + offset);
    if (read(0) === RECORD.mark && read(RECORD.checksumAt) === checksum) return true;
  }
  return false;
}

/** Adds up the stated sizes before it unpacks anything. No part is unpacked past its stated size. */
export async function openParts(bytes: Buffer) {
  let unpacked = 0;
  await orDamaged(() =>
    unzipSync(bytes, {
      filter({ originalSize }) {
        unpacked += originalSize;
        return false;
      },
    }),
  );
  if (unpacked > MAX_UNPACKED_BYTES) {
    throw tooLarge(phrase('imports.unpacksTooLarge', { mebibytes: MAX_UNPACKED_BYTES / MB }));
  }

  /** False if the workbook has no such part. */
  return (path: string, visitor: Visitor): Promise<boolean> =>
    orDamaged(async () => {
      const [part] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === path }));
      if (!part) return false;
      if (!isIntact(bytes, path, part)) throw damagedWorkbook();
      const parser = new SaxesParser();
      let text = '';
      parser.on('opentag', ({ name, attributes }) => {
        text = '';
        visitor.open?.(withoutPrefix(name), attributes);
      });
      parser.on('text', (more) => (text += more));
      parser.on('cdata', (more) => (text += more));
      parser.on('closetag', ({ name }) => visitor.close?.(withoutPrefix(name), text));
      const decoder = new TextDecoder();
      for await (const piece of inPieces(part)) parser.write(decoder.decode(piece, { stream: true }));
      parser.write(decoder.decode()).close();
      return true;
    });
}

export type WalkPart = Awaited<ReturnType<typeof openParts>>;
