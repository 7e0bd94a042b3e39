/** Colours here are written `#4f52d9`. */
export const DEFAULT_COLOUR = '#4f52d9';

const BLACK = '#000000';
const WHITE = '#ffffff';
/** WCAG's least contrast for small text. */
const READABLE = 4.5;

const channelsOf = (colour: string) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

function luminance(colour: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(colour)
    .map((channel) => channel / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function isReadable(one: string, other: string): boolean {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio) >= READABLE;
}

/** The colour for text on this background. Where white is not readable, black always is. */
export const inkOn = (background: string) => (isReadable(WHITE, background) ? WHITE : BLACK);

/** The colour, darkened as far as text needs to be read on white. */
export function onPaper(colour: string): string {
  if (isReadable(colour, WHITE)) return colour;
  const darker = channelsOf(colour).map((channel) => Math.floor(channel * 0.95));
  return onPaper(`#${darker.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`);
}
