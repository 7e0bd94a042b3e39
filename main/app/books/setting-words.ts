import type { Unit } from '../../../contract/money.ts';
import { phrase, money, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { SettingKey, Settings } from '../../../contract/settings.ts';

type SettingValue = Settings[SettingKey];

const names: Record<SettingKey, Phrase> = {
  'reseller.username_prefix': phrase('settings.usernamePrefix'),
  'reseller.trials_per_day': phrase('settings.trialsPerDay'),
  'config.plan_change_fee': phrase('settings.planChangeFee'),
  'config.rename_fee': phrase('settings.renameFee'),
  'reseller.max_depth': phrase('settings.maxDepth'),
  'reseller.bulk_max_quantity': phrase('settings.bulkMaxQuantity'),
  'reseller.configs_per_minute': phrase('settings.configsPerMinute'),
  'reseller.configs_max_active': phrase('settings.configsMaxActive'),
  'reseller.usage_sync_interval_minutes': phrase('settings.syncInterval'),
  'reseller.allow_config_overrun': phrase('settings.configOverrun'),
  'reseller.auto_disable_grace_percent': phrase('settings.quotaGrace'),
  'reseller.auto_disable_grace_bytes': phrase('settings.leastQuotaGrace'),
  'reseller.time_expiry_grace_minutes': phrase('settings.expiryGrace'),
  'reseller.low_balance': phrase('settings.lowBalance'),
  'config.auto_disable_grace_percent': phrase('settings.configGrace'),
  'config.auto_disable_grace_bytes': phrase('settings.leastConfigGrace'),
  'config.refund_plan_change_surplus': phrase('settings.refundSurplus'),
  'config.price_per_extra_gb': phrase('settings.extraGbPrice'),
  'config.static_ip_price': phrase('settings.staticIpPrice'),
  'panel.wan_check': phrase('settings.wanCheck'),
  'sharing.public_url': phrase('settings.publicUrl'),
  'panel.changes_per_second': phrase('settings.changesPerSecond'),
};

function inWords(key: SettingKey, value: SettingValue, unit: Unit): Phrase {
  if (typeof value !== 'number') return phrase('settings.text', { text: String(value) });
  if (/_fee$|price|balance/.test(key)) return phrase('settings.amount', { amount: money(value, unit) });
  if (key.endsWith('_bytes')) return phrase('settings.bytes', { bytes: value });
  if (key.endsWith('_percent')) return phrase('settings.percent', { percent: value });
  if (key.endsWith('_minutes')) return phrase('settings.minutes', { count: value });
  return phrase('settings.number', { number: value });
}

/** `Changed the low balance warning from $0.00 to $20.00`. */
export function settingSentence(
  key: SettingKey,
  before: SettingValue,
  after: SettingValue,
  unit: Unit,
): Phrase {
  const name = names[key];
  if (typeof after === 'boolean')
    return after ? phrase('settings.switchedOn', { name }) : phrase('settings.switchedOff', { name });
  return phrase('settings.changed', {
    name,
    before: inWords(key, before, unit),
    after: inWords(key, after, unit),
  });
}
