import * as fc from 'fast-check';
import { expect } from 'vitest';
import { Refusal } from '../../contract/errors.ts';

const scale = Number(process.env.TALLYWIRE_FUZZ ?? 1);
if (!Number.isInteger(scale) || scale < 1) throw new Error('TALLYWIRE_FUZZ must be a whole number above 0.');

/** For a test's options. It only catches a hang. */
export const patience = { timeout: 120_000 * scale };

/** The scale is also the seed, so each scale tries other cases, and the same scale repeats a failure. */
export function fuzz<Values>(runs: number, property: fc.IRawProperty<Values>) {
  // Cases share books and servers, so a smaller one could fail for what an earlier one left behind.
  return fc.assert(property, { seed: scale, numRuns: runs * scale, endOnFailure: true });
}

/**
 * For a rule of the form "refused, or else right", which a reader that refuses everything would keep.
 * The property calls `checked` whenever it has compared a result with what it should be, and some cases must.
 */
export async function fuzzUnlessRefused<Values>(
  runs: number,
  property: (checked: () => void) => fc.IRawProperty<Values>,
) {
  let checks = 0;
  await fuzz(
    runs,
    property(() => checks++),
  );
  expect(checks, 'cases that were taken and checked').toBeGreaterThan(0);
}

/** Evenly spread, where fast-check would favour the ends. */
export const place = fc.noBias(fc.nat());

export function refused(error: unknown): undefined {
  if (error instanceof Refusal && ['invalid_input', 'too_large'].includes(error.code)) return undefined;
  throw error;
}

/** A few edits of a text, each of which puts in one piece of noise. */
export function textEdits(noise: string[]) {
  const edit = fc.record({ at: place, drop: fc.nat(2), put: fc.constantFrom('', ...noise) });
  return fc.array(edit, { minLength: 1, maxLength: 3 });
}

export function editText(text: string, edits: { at: number; drop: number; put: string }[]): string {
  return edits.reduce((edited, { at, drop, put }) => {
    const start = at % (edited.length + 1);
    return edited.slice(0, start) + put + edited.slice(start + drop);
  }, text);
}

export const byteEdits = fc.array(
  fc.record({
    at: place,
    how: fc.constantFrom('flip', 'flip', 'flip', 'set', 'set', 'fill', 'insert', 'drop', 'cut'),
    byte: fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('",;\n'))),
  }),
  { minLength: 1, maxLength: 3 },
);

export function editBytes(sound: Uint8Array, edits: { at: number; how: string; byte: number }[]): Buffer {
  return edits.reduce<Buffer>((bytes, { at, how, byte }) => {
    if (bytes.length === 0) return bytes;
    const start = at % bytes.length;
    const [head, tail] = [bytes.subarray(0, start), bytes.subarray(start)];
    if (how === 'cut') return head;
    if (how === 'drop') return Buffer.concat([head, tail.subarray(1)]);
    if (how === 'insert') return Buffer.concat([head, Buffer.of(byte), tail]);
    if (how === 'fill') tail.subarray(0, 4).fill(byte);
    else tail[0] = how === 'set' ? byte : tail[0] ^ (1 << (byte % 8));
    return bytes;
  }, Buffer.from(sound));
}
