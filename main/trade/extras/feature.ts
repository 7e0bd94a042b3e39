import type { Feature } from '../../kernel/feature.ts';
import { showingConfig } from '../../service/configs/view.ts';
import { createAddon, listAddons, quoteAddons, sellAddon, updateAddon } from './addons.ts';
import { renameConfig, renamingOf } from './rename.ts';
import { releaseStaticIp, sellStaticIp, staticIpOffer } from './static-ip.ts';
import { extraGigabytes, quoteTraffic, refill, sellTraffic } from './traffic.ts';

export const extraFeature = {
  handlers: {
    'configs.quoteTraffic': async (tx, input) => quoteTraffic(tx, await extraGigabytes(tx, input)),
    'configs.addTraffic': showingConfig(async (tx, input) =>
      sellTraffic(tx, await extraGigabytes(tx, input), input.expectedPrice),
    ),
    'configs.quoteRefill': async (tx, input) => quoteTraffic(tx, await refill(tx, input)),
    'configs.refill': showingConfig(async (tx, input) =>
      sellTraffic(tx, await refill(tx, input), input.expectedPrice),
    ),
    'configs.quoteRename': async (tx, input) => ({ price: (await renamingOf(tx, input)).price }),
    'configs.rename': showingConfig(renameConfig),
    'configs.quoteStaticIp': async (tx, input) => ({ price: (await staticIpOffer(tx, input)).price }),
    'configs.sellStaticIp': showingConfig(sellStaticIp),
    'configs.releaseStaticIp': showingConfig(releaseStaticIp),
    'configs.quoteAddons': quoteAddons,
    'configs.sellAddon': showingConfig(sellAddon),
    'addons.list': listAddons,
    'addons.create': createAddon,
    'addons.update': updateAddon,
  },
} satisfies Feature;
