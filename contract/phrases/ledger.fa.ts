import type english from './ledger.ts';

export default {} satisfies Record<keyof typeof english, string>;
