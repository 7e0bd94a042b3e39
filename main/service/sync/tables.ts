import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

/** A config's traffic on one day. */
interface ConfigUsage {
  configId: number;
  day: string;
  bytes: number;
}

export const configUsage = new Table<ConfigUsage>('config_usage', {
  configId: column.reference('configs').primary(),
  day: column.text().primary(),
  bytes: column.bigint(),
});

/** A reseller's traffic on one day. */
interface ResellerUsage {
  resellerId: number;
  day: string;
  bytes: number;
  quotaBytes: number;
}

export const resellerUsage = new Table<ResellerUsage>('reseller_usage', {
  resellerId: column.reference('resellers').primary(),
  day: column.text().primary(),
  bytes: column.bigint(),
  quotaBytes: column.bigint(),
});
