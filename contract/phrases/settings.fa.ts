import type english from './settings.ts';

export default {} satisfies Record<keyof typeof english, string>;
