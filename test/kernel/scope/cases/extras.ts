import type { TestApp } from '../../../support/app.ts';
import { operatorOnly, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

const addon = async (app: TestApp) =>
  (await app.call('addons.create', { name: 'Second device', price: 300, resellerPrice: 200 })).id;

/** On the owner's config, once everything has a price. */
const onTheConfig = <Fields extends object>(fields: Fields) => ({
  allowed: ownerAndAbove,
  async input({ configId }: World, app: TestApp) {
    for (const key of ['config.price_per_extra_gb', 'config.static_ip_price', 'config.rename_fee'] as const)
      await app.call('settings.set', { key, value: 50 });
    return { id: configId, ...fields };
  },
});

export default {
  'configs.quoteTraffic': onTheConfig({ gigabytes: 5 }),
  'configs.addTraffic': onTheConfig({ gigabytes: 5 }),
  'configs.quoteRefill': onTheConfig({}),
  'configs.refill': onTheConfig({}),
  'configs.quoteRename': onTheConfig({}),
  'configs.rename': onTheConfig({ username: 'renamed' }),
  'configs.quoteStaticIp': onTheConfig({}),
  'configs.sellStaticIp': onTheConfig({ address: '203.0.113.7' }),
  'configs.releaseStaticIp': {
    allowed: ownerAndAbove,
    input: async ({ configId: id }, app) => {
      await app.call('configs.sellStaticIp', { id, address: '203.0.113.7' });
      return { id };
    },
  },
  'configs.quoteAddons': onTheConfig({}),
  'configs.sellAddon': {
    allowed: ownerAndAbove,
    input: async ({ configId }, app) => ({ id: configId, addonId: await addon(app) }),
  },
  'addons.list': { allowed: operatorOnly },
  'addons.create': { allowed: operatorOnly, input: () => ({ name: 'Router', price: 100 }) },
  'addons.update': { allowed: operatorOnly, input: async (_, app) => ({ id: await addon(app), price: 1 }) },
} satisfies Cases;
