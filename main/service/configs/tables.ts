import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

/** Kept by triggers on configs and orders. */
interface OwnerCount {
  ownerId: number;
  liveConfigs: number;
  activeConfigs: number;
  orders: number;
}

export const ownerCounts = new Table<OwnerCount>('owner_counts', {
  ownerId: column.integer().primary(),
  liveConfigs: column.integer(),
  activeConfigs: column.integer(),
  orders: column.integer(),
});

/** The part of a sale that is used up, and so adds nothing to the worth of the config's terms. */
interface SpentPayment {
  entryId: number;
  amount: number;
}

export const spentPayments = new Table<SpentPayment>('spent_payments', {
  entryId: column.reference('entries').primary(),
  amount: column.bigint(),
});

/** A trial that counts against the daily limit of its reseller. */
interface Trial {
  configId: number;
  resellerId: number;
  day: string;
}

export const trials = new Table<Trial>(
  'trials',
  {
    configId: column.reference('configs').primary(),
    resellerId: column.reference('resellers'),
    day: column.text(),
  },
  { indices: [{ name: 'trials_day', columns: ['day', 'resellerId'] }] },
);
