import type english from './cards.ts';

export default {} satisfies Record<keyof typeof english, string>;
