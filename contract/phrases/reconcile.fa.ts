import type english from './reconcile.ts';

export default {} satisfies Record<keyof typeof english, string>;
