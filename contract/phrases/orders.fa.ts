import type english from './orders.ts';

export default {} satisfies Record<keyof typeof english, string>;
