import { asciiDigits } from './digits.ts';

/** Leaves out what is misread on paper: 0 and O, 1, I and L, and B, G, S, U and Z. */
export const CODE_ALPHABET = '23456789ACDEFHJKMNPQRTVWXY';
/** About 75 bits. */
export const CODE_LENGTH = 16;

const WHOLE_CODE = new RegExp(`^[${CODE_ALPHABET}]{${CODE_LENGTH}}$`);

/** Reads a code in any case, grouping or digits. Null when it cannot be one. */
export function readCode(typed: string): string | null {
  const code = asciiDigits(typed.normalize('NFKC'))
    .replace(/[\s\p{Dash}\p{Cf}._]/gu, '')
    .toUpperCase();
  return WHOLE_CODE.test(code) ? code : null;
}

export function groupCode(code: string): string {
  return code.replace(/.{4}(?!$)/g, '$&-');
}
