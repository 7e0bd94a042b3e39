import type english from './invoices.ts';

export default {} satisfies Record<keyof typeof english, string>;
