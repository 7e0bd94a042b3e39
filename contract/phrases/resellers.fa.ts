import type english from './resellers.ts';

export default {} satisfies Record<keyof typeof english, string>;
