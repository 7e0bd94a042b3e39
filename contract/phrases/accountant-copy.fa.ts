import type english from './accountant-copy.ts';

export default {} satisfies Record<keyof typeof english, string>;
