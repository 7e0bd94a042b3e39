import { formatBytes } from '../../../contract/bytes.ts';
import { formatAmount, type Unit } from '../../../contract/money.ts';
import type { SettingKey, Settings } from '../../../contract/settings.ts';

type Value = Settings[SettingKey];

/** A setting that is not listed is called by the words of its key. */
const names: Partial<Record<SettingKey, string>> = {
  'reseller.max_depth': 'the levels of resellers',
  'reseller.bulk_max_quantity': 'the largest bulk order',
  'reseller.configs_per_minute': 'the most new configs a minute',
  'reseller.configs_max_active': 'the most active free-form configs',
  'reseller.usage_sync_interval_minutes': 'the time between usage readings',
  'reseller.allow_config_overrun': 'overrun of free-form configs',
  'reseller.auto_disable_grace_percent': 'the quota grace',
  'reseller.auto_disable_grace_bytes': 'the least quota grace',
  'reseller.time_expiry_grace_minutes': 'the grace after expiry',
  'reseller.low_balance': 'the low balance warning',
  'config.auto_disable_grace_percent': 'the config grace',
  'config.auto_disable_grace_bytes': 'the least config grace',
  'config.refund_plan_change_surplus': 'refunds of a plan change’s surplus',
  'config.price_per_extra_gb': 'the price of an extra gigabyte',
  'config.static_ip_price': 'the price of a static IP',
  'panel.wan_check': 'the WAN check',
  'sharing.public_url': 'the public address',
  'panel.changes_per_second': 'the changes sent to a panel each second',
};

function inWords(key: SettingKey, value: Value, unit: Unit): string {
  if (typeof value !== 'number') return `"${String(value)}"`;
  if (/_fee$|price|balance/.test(key)) return formatAmount(value, unit);
  if (key.endsWith('_bytes')) return formatBytes(value);
  if (key.endsWith('_percent')) return `${value}%`;
  if (key.endsWith('_minutes')) return `${value} ${value === 1 ? 'minute' : 'minutes'}`;
  return String(value);
}

/** `Changed the low balance warning from $0.00 to $20.00`. */
export function settingSentence(key: SettingKey, before: Value, after: Value, unit: Unit): string {
  const name = names[key] ?? `the ${key.replace(/^\w+\./, '').replaceAll('_', ' ')}`;
  if (typeof after === 'boolean') return `Switched ${after ? 'on' : 'off'} ${name}`;
  return `Changed ${name} from ${inWords(key, before, unit)} to ${inWords(key, after, unit)}`;
}
