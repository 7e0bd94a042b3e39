import type english from './messaging.ts';

export default {} satisfies Record<keyof typeof english, string>;
