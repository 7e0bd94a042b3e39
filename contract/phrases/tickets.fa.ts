import type english from './tickets.ts';

export default {} satisfies Record<keyof typeof english, string>;
