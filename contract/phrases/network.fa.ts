import type english from './network.ts';

export default {} satisfies Record<keyof typeof english, string>;
