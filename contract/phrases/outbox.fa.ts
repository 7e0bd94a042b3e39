import type english from './outbox.ts';

export default {} satisfies Record<keyof typeof english, string>;
