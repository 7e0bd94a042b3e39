import type english from './quotas.ts';

export default {} satisfies Record<keyof typeof english, string>;
