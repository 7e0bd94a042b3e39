const LOCAL_ZEROS = [0x06f0, 0x0660];
const DIRECTION_MARKS = /[\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]/g;

/** Persian and Arabic digits become ASCII ones, and invisible direction marks go. */
export function asciiDigits(text: string): string {
  return text.replace(DIRECTION_MARKS, '').replace(/[\u06f0-\u06f9\u0660-\u0669]/g, (digit) => {
    const code = digit.charCodeAt(0);
    return String(code - (LOCAL_ZEROS.find((zero) => code >= zero) ?? 0));
  });
}
