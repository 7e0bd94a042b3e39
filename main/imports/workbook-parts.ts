import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { MB } from '../../contract/bytes.ts';
import { Refusal } from '../../contract/errors.ts';
import { MAX_UNPACKED_BYTES } from '../../contract/methods/imports.ts';
import { tooLarge, unreadable } from './grid.ts';
import { inPieces } from './pace.ts';

export type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(tag: string, text: string): void;
}

export const damaged = () =>
  unreadable('This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV.');
const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1);

async function orDamaged<Result>(read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof Refusal ? error : damaged();
  }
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
    throw tooLarge(
      `The workbook unpacks to more than ${MAX_UNPACKED_BYTES / MB} MiB. Save the one sheet as CSV.`,
    );
  }

  /** False if the workbook has no such part. */
  return (path: string, visitor: Visitor): Promise<boolean> =>
    orDamaged(async () => {
      const [part] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === path }));
      if (!part) return false;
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
