import type english from './sync.ts';

export default {} satisfies Record<keyof typeof english, string>;
