import type english from './plans.ts';

export default {} satisfies Record<keyof typeof english, string>;
