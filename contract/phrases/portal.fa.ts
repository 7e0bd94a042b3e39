import type english from './portal.ts';

export default {} satisfies Record<keyof typeof english, string>;
