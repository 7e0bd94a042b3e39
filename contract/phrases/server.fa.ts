import type english from './server.ts';

export default {} satisfies Record<keyof typeof english, string>;
