import { GB } from '../../../contract/bytes.ts';
import { DAY, HOUR } from '../../../contract/dates.ts';
import { openTestApp } from '../../support/app.ts';

export const PRICE = 400;
const FUNDS = 100_000;

/** A plan reseller on a plan of 20 GB and 30 days, and a panel on which its admin works. `link` links the two. */
export async function linkable({ lifetimeCounter = true, plan = {}, reseller = {} } = {}) {
  const app = await openTestApp();
  const { panelId, panel } = await app.memoryPanel({ lifetimeCounter });
  const planId = await app.plan({ name: 'Monthly', price: PRICE, trafficBytes: 20 * GB, ...plan });
  const resellerId = await app.reseller({ name: 'Harbor', balance: FUNDS, ...reseller });
  panel.addAdmin('harbor');
  const inDays = (days: number) => app.clock.now() + days * DAY;
  const user = (username: string) => panel.users.get(username)!;
  const waiting = async () => (await app.call('unbilled.list')).items;

  return {
    app,
    panel,
    panelId,
    planId,
    resellerId,
    inDays,
    user,
    waiting,
    link: (more = {}) => app.call('panels.link', { panelId, resellerId, admin: 'harbor', ...more }),
    make(username: string, gigabytes = 20, days = 30, more = {}) {
      panel.add(username, { admin: 'harbor', limitBytes: gigabytes * GB, expiresAt: inDays(days), ...more });
    },
    /** Changes a user as its admin would. The panel switches on one that it had cut. */
    edit(username: string, changes) {
      const { state } = user(username);
      Object.assign(user(username), { state: state === 'cut' ? 'on' : state }, changes);
    },
    async renew(username: string) {
      await panel.resetUsage(username);
      Object.assign(user(username), { state: 'on', expiresAt: user(username).expiresAt! + 30 * DAY });
    },
    async later(days = 0) {
      app.clock.advance(days * DAY + HOUR);
      await app.sync();
    },
    /** What the wallet has paid, and each row that waits with its reason. */
    async bill() {
      const { balance } = await app.wallet(resellerId);
      const rows = (await waiting()).map(({ change, doubt }) => `${change} (${doubt})`);
      return { paid: (reseller.balance ?? FUNDS) - balance, waiting: rows };
    },
    configOf: async (username: string) =>
      (await app.call('configs.list', { search: username })).items.find((each) => each.username === username),
    differences: async () => (await app.call('differences.list')).items.flatMap(({ kinds }) => kinds),
    types: async () =>
      (await app.call('ledger.list', { resellerId, descending: false })).items
        .slice(1)
        .map(({ type }) => type),
  };
}

/** The same, linked, with `ann` sold and paid for ten days ago, and 18 GB of it used. */
export async function withAnn(options?: Parameters<typeof linkable>[0]) {
  const shop = await linkable(options);
  await shop.link();
  shop.make('ann');
  await shop.later();
  shop.panel.use('ann', 18 * GB);
  await shop.later(10);
  return shop;
}
