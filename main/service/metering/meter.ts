// Decides who answers for each free-form byte, so that none is paid for twice.
import { today } from '../../kernel/book/book.ts';
import { countingChain, resellers, type Chain, type Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { joinSql, sql } from '../../platform/store/sql.ts';
import { addCost, WHOLE, type Priced, type PricedUsage } from './priced-usage.ts';

type Charge = Omit<PricedUsage, 'day' | 'entryId'>;

/** Adds up any number of readings on the resellers' rows in memory, and then stores each once. */
export class Meter {
  /** The bytes that were added to each reseller's `usedBytes`. */
  readonly counted = new Map<Reseller, number>();
  readonly #charges = new Map<string, Charge>();

  /**
   * From the owner upwards, traffic counts against each quota. What a reseller is charged for goes no higher:
   * that is what passes a quota with a price, and at a metered reseller all that no quota below it took.
   */
  count(owners: Chain, used: number, trafficFactor: number): void {
    let bytes = used;
    let isFromQuota = false;
    for (const reseller of countingChain(owners).toReversed()) {
      const { kind, pricePerGb: price, quotaBytes } = reseller;
      reseller.usedBytes += bytes;
      this.counted.set(reseller, (this.counted.get(reseller) ?? 0) + bytes);
      if (kind === 'metered' && price !== null && !isFromQuota)
        this.#charge(reseller, { bytes, price, percent: Math.round(trafficFactor * WHOLE) });
      bytes -= this.chargeOverage(reseller, bytes);
      isFromQuota ||= quotaBytes !== null;
    }
  }

  /** Charges for what is beyond the quota, `most` bytes at most, and says how many that is. */
  chargeOverage(reseller: Reseller, most: number): number {
    const { pricePerGb: price, quotaBytes, usedBytes } = reseller;
    if (price === null || quotaBytes === null) return 0;
    const bytes = Math.max(Math.min(usedBytes - quotaBytes, most), 0);
    reseller.overageBytes += bytes;
    this.#charge(reseller, { bytes, price, percent: WHOLE });
    return bytes;
  }

  #charge(payer: Reseller, priced: Priced): void {
    if (priced.bytes === 0) return;
    const { cost, remainder } = addCost(payer.costRemainder, priced);
    payer.costRemainder = remainder;
    payer.unposted += cost;
    if (!this.counted.has(payer)) this.counted.set(payer, 0);
    const key = `${payer.id} ${priced.price} ${priced.percent}`;
    const sum = this.#charges.get(key) ?? { ...priced, resellerId: payer.id, bytes: 0, cost: 0 };
    this.#charges.set(key, { ...sum, bytes: sum.bytes + priced.bytes, cost: sum.cost + cost });
  }

  async store(tx: Tx): Promise<void> {
    for (const reseller of this.counted.keys()) {
      const { usedBytes, overageBytes, unposted, costRemainder } = reseller;
      await tx.db.update(resellers, reseller, { usedBytes, overageBytes, unposted, costRemainder });
      tx.effects.changed.add(reseller.id);
    }
    if (this.#charges.size === 0) return;
    const rows = [...this.#charges.values()].map(
      ({ resellerId, price, percent, bytes, cost }) =>
        sql`${[resellerId, today(tx), price, percent, 0, bytes, cost]}`,
    );
    await tx.db.run(sql`
      INSERT INTO priced_usage (reseller_id, day, price, percent, entry_id, bytes, cost) VALUES ${joinSql(rows, ', ')}
      ON CONFLICT (reseller_id, day, price, percent, entry_id) DO UPDATE SET
        bytes = priced_usage.bytes + excluded.bytes, cost = priced_usage.cost + excluded.cost`);
  }
}

/** A first price also covers what is already beyond the quota, unless a quota above has taken that traffic. */
export async function chargeEarlierOverage(tx: Tx, reseller: Reseller): Promise<void> {
  const above = countingChain(await chainOf(tx.db, reseller)).slice(0, -1);
  if (reseller.quotaBytes === null || above.some(({ quotaBytes }) => quotaBytes !== null)) return;
  const meter = new Meter();
  meter.chargeOverage(reseller, reseller.usedBytes - reseller.quotaBytes - reseller.overageBytes);
  await meter.store(tx);
}
