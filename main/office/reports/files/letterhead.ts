import { onPaper } from '../../../../contract/colours.ts';
import type { Tx } from '../../../kernel/tx.ts';
import { brandOf } from '../../../trade/branding/brand.ts';
import { bytesOfLogo } from '../../../trade/branding/logo.ts';

/** Whom a printed page comes from. */
export interface Letterhead {
  name: string;
  /** A PNG or JPEG. */
  logo: Buffer | null;
  /** As `#4f52d9`. */
  colour: string;
  phone: string | null;
}

/** Every report, invoice and receipt takes its heading from here. Null is the business. */
export async function letterheadOf(tx: Tx, resellerId: number | null): Promise<Letterhead> {
  const { name, logo, colour, phone } = await brandOf(tx, resellerId);
  return {
    name,
    logo: logo === null ? null : bytesOfLogo(logo),
    colour: onPaper(colour),
    phone: phone || null,
  };
}
