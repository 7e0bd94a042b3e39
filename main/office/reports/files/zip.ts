import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { letCallsIn } from '../../../platform/clock.ts';

type Chunk = string | Uint8Array;

export interface ZipMember {
  name: string;
  body: AsyncIterable<Chunk> | Chunk[];
}

/** A plain zip counts bytes in 32 bits and members in 16. */
const MAX_BYTES = 4_000_000_000;
const MAX_MEMBERS = 65_535;

const isCompressed = (name: string) => /\.(xlsx|pdf)$/.test(name);

/** Reads a chunk only when the last was taken. The index comes last, so a zip that is cut short does not open. */
export async function* zipFile(members: AsyncIterable<ZipMember>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let written = 0;
  let count = 0;
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    written += chunk.length;
    if (chunk.length > 0) ready.push(chunk);
  });

  for await (const { name, body } of members) {
    count += 1;
    const member = isCompressed(name) ? new ZipPassThrough(name) : new ZipDeflate(name, { level: 3 });
    zip.add(member);
    let read = 0;
    for await (const chunk of body) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      read += bytes.length;
      if (Math.max(read, written) > MAX_BYTES || count > MAX_MEMBERS) {
        throw new Refusal('too_large', phrase('reports.tooMuchForZip'));
      }
      member.push(bytes);
      yield* ready.splice(0);
      await letCallsIn();
    }
    member.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
