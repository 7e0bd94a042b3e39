import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { forEachBit, signatureOf } from '../../../main/kernel/search/signature.ts';

function mayHold(words: string, search: string) {
  const bytes = Buffer.from(signatureOf([{ words }]), 'base64');
  const bits: number[] = [];
  forEachBit(search, (bit) => bits.push(bit));
  return bits.every((bit) => (bytes.readUInt8(bit >>> 3) >> (bit & 7)) & 1);
}

test('a signature never rules out a part of its text', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, text, text, (before, search, after) => {
      const shouted = search.replace(/[a-z]/g, (letter) => letter.toUpperCase());
      expect(mayHold(before + search + after, shouted)).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each(['q', 'ژ', 'nr', 'تن', 'thr', 'month 20'])(
  'a signature rules out "%s", however short',
  (search) => {
    expect(mayHold('Monthly 20 GB · router · اینترنت', search)).toBe(false);
  },
);
