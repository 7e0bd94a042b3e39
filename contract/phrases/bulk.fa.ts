import type english from './bulk.ts';

export default {} satisfies Record<keyof typeof english, string>;
