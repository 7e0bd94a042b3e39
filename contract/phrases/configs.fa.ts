import type english from './configs.ts';

export default {} satisfies Record<keyof typeof english, string>;
