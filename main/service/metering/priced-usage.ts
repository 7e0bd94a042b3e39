import { GB } from '../../../contract/bytes.ts';
import { share } from '../../../contract/numbers.ts';
import { column } from '../../platform/store/column.ts';
import { Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/** Traffic at one price per GB and one traffic factor. */
export interface Priced {
  bytes: number;
  price: number;
  /** The factor in hundredths, so 150 is 1.5. */
  percent: number;
}

/** What a reseller pays per GB for on one day. */
export interface PricedUsage extends Priced {
  resellerId: number;
  day: string;
  /** 0 until it is posted. A day that costs nothing never is. */
  entryId: number;
  /** How far it raised the rounded running total. */
  cost: number;
}

/** A condition on `priced_usage`, as its index has it. */
export const awaitsPosting = new Sql('entry_id = 0 AND cost > 0');

export const pricedUsage = new Table<PricedUsage>(
  'priced_usage',
  {
    resellerId: column.reference('resellers').primary(),
    day: column.text().primary(),
    price: column.bigint().primary(),
    percent: column.integer().primary(),
    entryId: column.integer().primary(),
    bytes: column.bigint(),
    cost: column.bigint(),
  },
  { indices: [{ name: 'priced_usage_unposted', columns: ['resellerId', 'day'], where: awaitsPosting.text }] },
);

export const WHOLE = 100;
/** Bytes x price x percent counts in this many parts of the smallest amount. */
const PARTS = BigInt(GB * WHOLE);

/**
 * How far this traffic raises a running total that is rounded half up. `remainder` is the exact total less the
 * rounded one, in parts. Carrying it over makes the costs add up the same however the traffic is cut.
 */
export function addCost(remainder: number, { bytes, price, percent }: Priced) {
  const exact = BigInt(remainder) + BigInt(bytes) * BigInt(price) * BigInt(percent);
  const cost = (exact + PARTS / 2n) / PARTS;
  return { cost: Number(cost), remainder: Number(exact - cost * PARTS) };
}

/** For showing. A cost never rests on it, as it is rounded to a byte. */
export const billedBytes = ({ bytes, percent }: Priced) => share(bytes, percent, WHOLE);

export function totalOf<Row>(rows: readonly Row[], figure: (row: Row) => number): number {
  return rows.reduce((sum, row) => sum + figure(row), 0);
}
