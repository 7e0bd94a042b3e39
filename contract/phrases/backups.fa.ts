import type english from './backups.ts';

export default {} satisfies Record<keyof typeof english, string>;
