import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import type { Input } from '../../contract/methods.ts';
import { openTestApp, type TestApp, type TestAppOptions } from './app.ts';

/** A reseller with 300,000 that may sell a plan of 90,000 on this panel. */
async function shopOn(app: TestApp, panelId: number, plan: Partial<Input<'plans.create'>> = {}) {
  await app.call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
  const resellerId = await app.reseller({ balance: 300_000, panelId });
  const planId = await app.plan({ price: 90_000, ...plan });
  const order = () => app.call('configs.create', { resellerId, planId, panelId });
  return {
    app,
    resellerId,
    planId,
    order,
    /** Orders a config and has the panel deliver it. */
    async sell() {
      const { id } = await order();
      await app.sync();
      return app.config(id);
    },
    wallet: () => app.wallet(resellerId),
  };
}

export interface ShopOptions extends TestAppOptions {
  plan?: Partial<Input<'plans.create'>>;
  enforcesLimits?: boolean;
  lifetimeCounter?: boolean;
}

export async function marzbanShop({ plan, enforcesLimits, ...options }: ShopOptions = {}) {
  const app = await openTestApp(options);
  const marzban = await app.marzban({ enforcesLimits });
  return { ...marzban, ...(await shopOn(app, marzban.panelId, plan)) };
}

export async function memoryShop({ plan, enforcesLimits, lifetimeCounter, ...options }: ShopOptions = {}) {
  const app = await openTestApp(options);
  const memory = await app.memoryPanel({ enforcesLimits, lifetimeCounter });
  return { ...memory, ...(await shopOn(app, memory.panelId, plan)) };
}

/** A memory shop whose reseller has 100 GB for 30 days. */
export async function quotaShop(options: ShopOptions = {}) {
  const shop = await memoryShop(options);
  return { ...shop, ...(await giveQuota(shop)) };
}

export async function giveQuota({
  app,
  resellerId,
  panelId,
}: {
  app: TestApp;
  resellerId: number;
  panelId: number;
}) {
  const windowEndsAt = app.clock.in(30 * DAY);
  await app.call('resellers.update', { id: resellerId, kind: 'traffic' });
  await app.call('resellers.setQuota', { id: resellerId, quotaBytes: 100 * GB, windowEndsAt });
  return {
    windowEndsAt,
    /** Makes a free-form config and has the panel deliver it. */
    async make(gigabytes: number, owner = resellerId) {
      const wish = { panelId, trafficBytes: gigabytes * GB, expiresAt: windowEndsAt };
      const { id } = await app.as(owner)('configs.create', wish);
      await app.core.settle();
      return app.config(id);
    },
  };
}
