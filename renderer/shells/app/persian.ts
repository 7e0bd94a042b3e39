import type { Strings } from '../../base/text/translation.ts';

const files = import.meta.glob<Strings>('./*/*/strings.fa.ts', {
  base: '../../',
  eager: true,
  import: 'default',
});

/** Every folder's Persian strings in one file, which is fetched only when Persian is chosen. */
export const persian = Object.fromEntries(
  Object.entries(files).map(([path, strings]) => [path.split('/').at(-2), strings]),
);
