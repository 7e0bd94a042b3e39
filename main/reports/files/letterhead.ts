import type { Tx } from '../../core/tx.ts';

/** Whom a printed page comes from. */
export interface Letterhead {
  name: string;
  /** A PNG or JPEG. */
  logo: Buffer | null;
  /** As `#4f52d9`. */
  colour: string;
  phone: string | null;
}

/** Every report, invoice and receipt takes its heading from here. The books hold no logo or phone. */
export function letterheadOf({ book }: Tx): Letterhead {
  return { name: book.name, logo: null, colour: '#4f52d9', phone: null };
}
