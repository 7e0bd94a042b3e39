import { z } from 'zod';

export const permission = z.enum([
  'resellers.view',
  'resellers.create',
  'resellers.edit',
  'resellers.delete',
  'transactions.transfer',
  'transactions.withdraw',
  'transactions.view_all',
  'subscribers.view_all',
  'trials.create',
  'configs.create',
  'configs.edit',
  'configs.renew',
  'configs.change_plan',
  'configs.add_traffic',
  'configs.sell_extra',
  'configs.reset_usage',
  'configs.rename',
  'configs.new_link',
  'configs.disable',
  'configs.enable',
  'configs.move',
  'configs.delete',
  'customers.manage',
  'cards.manage',
]);
export type Permission = z.infer<typeof permission>;

/** What a reseller without a group may do: all but reading beyond its own subtree. */
export const defaultPermissions = permission.options.filter((name) => !name.endsWith('.view_all'));
