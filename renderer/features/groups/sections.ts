import { permission, type Permission } from '../../../contract/permissions.ts';

const names = ['selling', 'configs', 'resellers', 'book'] as const;

const sectionOf: Record<Permission, (typeof names)[number]> = {
  'configs.create': 'selling',
  'configs.renew': 'selling',
  'configs.change_plan': 'selling',
  'configs.add_traffic': 'selling',
  'configs.sell_extra': 'selling',
  'trials.create': 'selling',
  'cards.manage': 'selling',
  'customers.manage': 'selling',
  'configs.edit': 'configs',
  'configs.reset_usage': 'configs',
  'configs.rename': 'configs',
  'configs.new_link': 'configs',
  'configs.disable': 'configs',
  'configs.enable': 'configs',
  'configs.move': 'configs',
  'configs.delete': 'configs',
  'resellers.view': 'resellers',
  'resellers.create': 'resellers',
  'resellers.edit': 'resellers',
  'resellers.delete': 'resellers',
  'transactions.transfer': 'resellers',
  'transactions.withdraw': 'resellers',
  'transactions.view_all': 'book',
  'subscribers.view_all': 'book',
};

/** Every permission once, under the heading that people would look for it. */
export const sections = names.map((name) => ({
  name,
  permissions: permission.options.filter((each) => sectionOf[each] === name),
}));
