import type english from './customers.ts';

export default {} satisfies Record<keyof typeof english, string>;
