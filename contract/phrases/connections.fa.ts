import type english from './connections.ts';

export default {} satisfies Record<keyof typeof english, string>;
