import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** As paths in their packages. A character is set in the first font that has it. */
export const fontFiles = {
  regular: ['vazirmatn/fonts/ttf/Vazirmatn-Regular.ttf', 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf'],
  bold: ['vazirmatn/fonts/ttf/Vazirmatn-Bold.ttf', 'dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'],
};

/** What the build copies to `fonts/` beside the bundle. */
export const shippedFontFiles = [
  ...fontFiles.regular,
  ...fontFiles.bold,
  'vazirmatn/OFL.txt',
  'dejavu-fonts-ttf/LICENSE',
];

export function readFontFile(file: string): Buffer {
  const shipped = join(dirname(fileURLToPath(import.meta.url)), 'fonts', file);
  return readFileSync(existsSync(shipped) ? shipped : createRequire(import.meta.url).resolve(file));
}
