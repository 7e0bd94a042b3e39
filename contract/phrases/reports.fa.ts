import type english from './reports.ts';

export default {} satisfies Record<keyof typeof english, string>;
