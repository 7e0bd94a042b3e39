import type english from './panels.ts';

export default {} satisfies Record<keyof typeof english, string>;
