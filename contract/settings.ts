import { z } from 'zod';
import { MAX_BYTES, MB } from './bytes.ts';
import { percent, price } from './fields.ts';
import { phrase } from './phrases/phrase.ts';
import { saying } from './phrases/worded.ts';

const count = (min: number, max: number) => z.int().min(min).max(max);

/** The app's public address without a trailing slash, or empty. Links that are handed out begin with it. */
const publicUrl = z
  .string()
  .trim()
  .max(200)
  .overwrite((url) => url.replace(/\/+$/, ''))
  .refine(
    (url) =>
      url === '' || (/^https?:\/\/[\w.:[\]-]+(\/[\w.~-]+)*$/.test(url) && z.url().safeParse(url).success),
    saying(phrase('input.publicUrl')),
  );

/** Every setting with its limits and default. */
export const settings = z.object({
  'reseller.username_prefix': z
    .string()
    .regex(/^[a-z0-9]{1,8}$/, saying(phrase('input.usernamePrefix')))
    .default('resell'),
  'reseller.max_depth': count(1, 20).default(2),
  'reseller.bulk_max_quantity': count(1, 1000).default(50),
  'reseller.configs_per_minute': count(1, 100_000).default(600),
  'reseller.configs_max_active': count(1, 100_000).default(50),
  'reseller.usage_sync_interval_minutes': count(1, 1440).default(5),
  'reseller.allow_config_overrun': z.boolean().default(true),
  'reseller.auto_disable_grace_percent': percent.default(2),
  'reseller.auto_disable_grace_bytes': count(0, MAX_BYTES / 4).default(50 * MB),
  'reseller.time_expiry_grace_minutes': count(0, 43_200).default(0),
  'reseller.trials_per_day': count(0, 10_000).default(3),
  'reseller.low_balance': price.default(0),
  'config.auto_disable_grace_percent': percent.default(2),
  'config.auto_disable_grace_bytes': count(0, MAX_BYTES / 4).default(50 * MB),
  'config.plan_change_fee': price.default(0),
  'config.refund_plan_change_surplus': z.boolean().default(false),
  'config.rename_fee': price.default(0),
  'config.price_per_extra_gb': price.default(0),
  'config.static_ip_price': price.default(0),
  'sharing.public_url': publicUrl.default(''),
  'panel.changes_per_second': count(1, 1000).default(3),
  'panel.wan_check': z.boolean().default(false),
});

export type Settings = z.infer<typeof settings>;
export type SettingKey = keyof Settings;
export const settingKey = settings.keyof();
