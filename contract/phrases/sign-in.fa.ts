import type english from './sign-in.ts';

export default {} satisfies Record<keyof typeof english, string>;
