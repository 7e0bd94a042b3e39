import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import type { Input } from '../../../contract/methods.ts';
import type { MarzbanUser } from '../../stand-ins/marzban-user.ts';
import { giveQuota, marzbanShop, type ShopOptions } from '../../support/shop.ts';

export const MONTHLY = { data_limit_reset_strategy: 'month' } as const;
export const onHold = (days: number) =>
  ({ status: 'on_hold', expire: null, on_hold_expire_duration: (days * DAY) / 1000 }) as const;

/** A shop on a Marzban that others use too. */
export async function sharedShop(options: ShopOptions = {}) {
  const shop = await marzbanShop(options);
  const { app, server, panelId, resellerId, planId } = shop;
  const seconds = (days: number) => Math.floor((app.clock.now() + days * DAY) / 1000);
  const named = async (username: string) =>
    (await app.call('configs.list', { search: username })).items.find((each) => each.username === username)!;
  return {
    ...shop,
    seconds,
    named,
    quota: () => giveQuota(shop),
    /** Someone makes a user on the panel, and the operator takes it over. */
    async takeOver(
      fields: Partial<MarzbanUser>,
      rule: Input<'unknownUsers.adopt'>['rules'][number] = { resellerId, planId },
      username = 'sample_user',
    ) {
      server.add(username, { data_limit: 40 * GB, expire: seconds(30), ...fields });
      await app.sync();
      await app.call('unknownUsers.adopt', { panelId, rules: [rule] });
      await app.sync();
      return named(username);
    },
    async use(username: string, gigabytes: number) {
      server.use(username, gigabytes * GB);
      await app.sync();
    },
    /** Asks for a change, and has the panel get it. */
    async deliver(method, input) {
      await app.call(method, input);
      await app.sync();
    },
    /** What the customer has on the panel. */
    onPanel(username: string) {
      const user = server.user(username);
      return {
        status: user.status,
        gigabytesLeft: user.data_limit ? (user.data_limit - user.used_traffic) / GB : Infinity,
        daysLeft: user.expire ? Math.round((user.expire * 1000 - app.clock.now()) / DAY) : null,
      };
    },
    daysLeft: ({ expiresAt }: { expiresAt: string | null }) =>
      expiresAt && Math.round((Date.parse(expiresAt) - app.clock.now()) / DAY),
    differences: async () => (await app.call('differences.list')).items,
  };
}
