import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import type { Input } from '../../../contract/methods.ts';
import { openTestApp, type TestAppOptions } from '../../support/app.ts';

type Fields = Partial<Input<'resellers.create'>> & { balance?: number };

/** A reseller that pays 5 per GB from a wallet of 10,000, unless `fields` say otherwise. */
export async function meteredShop(fields: Fields = {}, options: TestAppOptions = {}) {
  const app = await openTestApp(options);
  await app.call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
  const { panel, panelId } = await app.memoryPanel();
  const add = (given: Fields) => app.reseller({ balance: 10_000, panelId, ...given });
  const id = await add({ kind: 'metered', pricePerGb: 5, ...fields });
  return {
    app,
    panel,
    panelId,
    id,
    add,
    wallet: (resellerId = id) => app.wallet(resellerId),
    giveQuota: (resellerId: number, gigabytes: number) =>
      app.call('resellers.setQuota', {
        id: resellerId,
        quotaBytes: gigabytes * GB,
        windowEndsAt: app.clock.in(60 * DAY),
      }),
    /** Makes a free-form config with room to spare, and has the panel deliver it. */
    async make(resellerId = id, onPanel = panelId) {
      const wish = {
        resellerId,
        panelId: onPanel,
        trafficBytes: 100_000 * GB,
        expiresAt: app.clock.in(50 * DAY),
      };
      const made = await app.call('configs.create', wish);
      await app.core.settle();
      return app.config(made.id);
    },
    async use({ username }: { username: string }, gigabytes: number) {
      panel.use(username, gigabytes * GB);
      await app.sync();
    },
    /** A reseller's `usage` entries, oldest first. */
    async charges(resellerId = id) {
      const { items } = await app.call('ledger.list', { resellerId, type: 'usage', descending: false });
      return items.filter((each) => each.resellerId === resellerId);
    },
  };
}
