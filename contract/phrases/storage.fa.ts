import type english from './storage.ts';

export default {} satisfies Record<keyof typeof english, string>;
