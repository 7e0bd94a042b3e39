import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import type { DifferenceView } from '../../contract/methods/reconcile.ts';
import { syncAndCheck } from './customer-checks.ts';
import { onAccount, type Event } from './event.ts';
import { TREE, type World } from './world.ts';

export const transfer: Event = async (world) => {
  const { id, parentId } = world.dice.pick(TREE);
  const caller = world.dice.pick([parentId, null]);
  const input = { resellerId: id, amount: world.dice.between(1, 4000) };
  if (world.dice.chance(0.6)) {
    if (await world.ask(caller, 'ledger.transfer', input)) world.model.move(caller, id, input.amount);
  } else if (await world.ask(caller, 'ledger.withdraw', input)) world.model.move(id, caller, input.amount);
};

export const recharge: Event = async (world) => {
  const { id, parentId } = world.dice.pick(TREE.filter(({ kind }) => kind === 'traffic'));
  const quotaBytes = (await world.app.wallet(id)).quotaBytes! + world.dice.between(1, 10) * GB;
  const price = world.dice.between(1, 900);
  const input = { id, quotaBytes, price, windowEndsAt: world.clock.in((parentId ? 5 : 10) * DAY) };
  if (await world.ask(parentId, 'resellers.setQuota', input)) world.model.payForQuota(id, parentId, price);
};

export const toggle = onAccount(async (world, account) => {
  const method = account.blocked ? 'configs.enable' : 'configs.disable';
  account.wasBlocked = true;
  if (await world.ask(null, method, { id: account.id })) account.blocked = !account.blocked;
});

/** Of any sale, old or new, and of one that was refunded before. The service goes on. */
export const refund = onAccount(async (world, account) => {
  const { charges, stake } = account;
  const sales = charges.filter(({ amount }) => amount > 0);
  if (sales.length === 0) return;
  const sale = world.dice.pick(sales);
  const amount = world.dice.pick([sale.amount, world.dice.between(1, sale.amount)]);
  const posted = await world.ask(null, 'ledger.refund', { entryId: sale.id, amount });
  if (!posted) return;
  charges.push({ id: posted.entryId, type: 'refund', amount: -amount });
  account.wasRefunded = true;
  stake.refund(sale.id, amount);
  if (account.isOnCredit) stake.doubt();
}, true);

export async function decide(world: World, difference: DifferenceView, way: 'adopt' | 'overwrite') {
  const { id, username, kinds, books, panel } = difference;
  const account = world.model.named(username);
  world.story.push(`${username} differs in ${kinds.join()}: ${JSON.stringify({ books, panel })}`);
  const result = await world.ask(null, `differences.${way}`, { ids: [id] });
  if (result?.refused.length !== 0) return;
  if (way === 'overwrite') account.due.isOverwritten = true;
  else if (!panel) account.deleted = account.mayLosePurchases = account.restored = true;
  else {
    account.due.adopt();
    account.stake.alter();
    account.countsTerms = false;
    const neverEnds = kinds.includes('expiry') && !panel.expiresAt && !panel.firstUseDays;
    // No plan fits it now, so a card can only start one afresh.
    if (neverEnds || (kinds.includes('limit') && !panel.trafficBytes)) account.plan = { ...account.plan };
    if (kinds.includes('status')) account.blocked = account.wasBlocked = true;
  }
}

/** Mostly on a fresh list, and else on one that the panel may have moved on from. */
export const reconcile: Event = async (world, among = world.model.accounts) => {
  const { app, dice } = world;
  if (dice.chance(0.7)) await world.withoutFaults(() => syncAndCheck(world));
  for (const difference of (await app.call('differences.list')).items) {
    if (!among.some(({ id }) => id === difference.id) || dice.chance(0.3)) continue;
    await decide(world, difference, dice.chance(difference.panel ? 0.5 : 0.1) ? 'adopt' : 'overwrite');
  }
};
