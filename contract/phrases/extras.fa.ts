import type english from './extras.ts';

export default {} satisfies Record<keyof typeof english, string>;
