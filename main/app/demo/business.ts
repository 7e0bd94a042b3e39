import { GB } from '../../../contract/bytes.ts';
import type { CoreMethodName, Input, Output } from '../../../contract/methods.ts';
import type { PaidBy } from '../../../contract/methods/ledger.ts';

/** A call as the operator, or acting as a reseller. */
export type Call = <Name extends CoreMethodName>(
  method: Name,
  input: Input<Name>,
  actAs?: number,
) => Promise<Output<Name>>;

export interface Shop {
  id: number;
  parentId: number | undefined;
  pays: PaidBy;
}

export interface Business {
  panelIds: number[];
  /** A popular plan is listed more than once. */
  planIds: number[];
  shops: Shop[];
}

const PLANS = [
  {
    name: 'Starter 20 GB',
    price: 600,
    days: 30,
    trafficBytes: 20 * GB,
    resellerDiscountPercent: 25,
    share: 3,
  },
  {
    name: 'Family 60 GB',
    price: 1200,
    days: 30,
    trafficBytes: 60 * GB,
    resellerDiscountPercent: 25,
    share: 4,
  },
  { name: 'Unlimited month', price: 2000, days: 30, unlimited: true, resellerPrice: 1550, share: 2 },
  {
    name: 'Season 200 GB',
    price: 3200,
    days: 90,
    trafficBytes: 200 * GB,
    resellerDiscountPercent: 30,
    share: 2,
  },
];

/** Invented shops. A parent comes before its children. */
const SHOPS: { username: string; name: string; parent?: string; pays?: PaidBy; creditLimit?: number }[] = [
  { username: 'harbor', name: 'Harbor Net', pays: 'bank', creditLimit: 10_000 },
  { username: 'pier', name: 'Pier Kiosk', parent: 'harbor' },
  { username: 'lighthouse', name: 'Lighthouse Cafe', parent: 'harbor' },
  { username: 'summit', name: 'Summit Wireless', pays: 'on_account' },
  { username: 'basecamp', name: 'Basecamp Phones', parent: 'summit' },
  { username: 'meadow', name: 'Meadow Mobile', pays: 'bank' },
  { username: 'nemooneh', name: 'فروشگاه نمونه' },
  { username: 'corner', name: 'Corner Computers' },
];

/** Sets up the panels, plans and resellers of the sample business. */
export async function openBusiness(call: Call): Promise<Business> {
  const business: Business = { panelIds: [], planIds: [], shops: [] };
  for (const city of ['Frankfurt', 'Helsinki']) {
    const url = `https://${city.toLowerCase()}.panel.example`;
    const login = { username: 'sample', password: 'sample' };
    business.panelIds.push(
      (await call('panels.add', { kind: 'demo', name: `${city} (sample)`, url, ...login })).id,
    );
  }
  for (const { share, ...plan } of PLANS) {
    const { id } = await call('plans.create', {
      ...plan,
      resellerVisible: true,
      resetPrice: plan.unlimited ? 0 : 300,
    });
    business.planIds.push(...Array.from({ length: share }, () => id));
  }

  const ids = new Map<string | undefined, number>();
  for (const { parent, pays = 'cash', ...shop } of SHOPS) {
    const parentId = ids.get(parent);
    const { id } = await call('resellers.create', {
      ...shop,
      parentId,
      email: `${shop.username}@sample.example`,
    });
    for (const panelId of business.panelIds) await call('panels.assign', { panelId, resellerId: id });
    ids.set(shop.username, id);
    business.shops.push({ id, parentId, pays });
  }
  return business;
}
