// No customer has less than was paid for or than the panel showed, and no reseller gets more than it paid for.
import { fail, ok } from 'node:assert';
import { bytesLeft, misfit, type Holding } from './holding.ts';
import type { Account } from './model.ts';
import type { Shown } from './network.ts';
import { follow } from './orders.ts';
import type { World } from './world.ts';

const hasSomethingLeft = ({ latestTime }: World, user: Shown) =>
  bytesLeft(user) > 1 && (user.expiresAt ?? Infinity) > latestTime;

/** A block by hand, or a quota or window that has run out above a free-form config. */
async function hasReasonToBeOff({ app }: World, { wasBlocked, onPlan, owner }: Account): Promise<boolean> {
  if (wasBlocked || onPlan) return wasBlocked;
  const own = await app.wallet(owner);
  const chain = own.parentId === null ? [own] : [own, await app.wallet(own.parentId)];
  return chain.some(({ status }) => status !== 'active');
}

function checkFit(world: World, account: Account, user: Shown, holding: Holding, measure: string): void {
  const [way, what] = misfit(user, holding, world.clock.now()) ?? [];
  if (way === 'less') fail(`Less than ${measure}: ${account.username} has less ${what}`);
  if (way === 'more' && !(account.due.isUnfinished && measure === 'the panel showed'))
    fail(`More than was paid for: ${account.username} has more ${what} than ${measure}`);
}

/** For each request that changed a user. */
export async function checkWrite(world: World, account: Account, before: Shown | null, after: Shown | null) {
  const { username, deleted, due, orders } = account;
  ok(world.namesOf(account).length <= 1, `More than was paid for: ${username} has two users`);
  if (deleted || !before) return;
  ok(after, `Less than the panel showed: ${username} was deleted`);
  // The reset of a purchase switches a user on for a moment, whoever had switched it off.
  const isCut = before.state === 'on' && after.state === 'off' && orders.length === 0;
  if (!isCut || due.isOverwritten || !hasSomethingLeft(world, after)) return;
  ok(await hasReasonToBeOff(world, account), `Less than the panel showed: ${username} was switched off`);
}

/** After every step, for each user that no purchase or overwrite is on its way to. */
export function checkNothingTaken(world: World): void {
  for (const account of world.model.accounts) {
    const { deleted, orders, due } = account;
    const user = world.userOf(account);
    if (!user || deleted || orders.length > 0 || due.isOverwritten || due.isShort) continue;
    checkFit(world, account, user, due.shown, 'the panel showed');
  }
}

/** After a sync that met no fault, each user has just what was paid for, or is listed for the operator. */
async function checkPaidFor(world: World, panelIds: number[]): Promise<void> {
  const { app, model } = world;
  for (const account of model.accounts) await follow(world, account);
  checkNothingTaken(world);
  const jobs = (await app.call('jobs.list', { limit: 500 })).items.filter(({ state }) => state === 'waiting');
  const differences = (await app.call('differences.list', { limit: 500 })).items;
  for (const account of model.accounts) {
    const { id, username, panelId, deleted, due } = account;
    if (deleted || !panelIds.includes(panelId) || jobs.some(({ configId }) => configId === id)) continue;
    const user = world.userOf(account);
    const differs = differences.some((each) => each.id === id);
    account.wasBlocked = account.blocked;
    ok(!differs || account.mayDiffer, `${username} is listed as different, and nobody changed it`);
    if (!differs) {
      ok(user, `Less than was paid for: ${username} has no user, and is not listed`);
      checkFit(world, account, user, due.paid, 'was paid for');
      const isServed = user.state === 'on' || !hasSomethingLeft(world, user);
      ok(
        isServed || (await hasReasonToBeOff(world, account)),
        `Less than was paid for: ${username} is ${user.state}`,
      );
    }
    due.settle(user, differs);
  }
}

/** Syncs, and checks the panels that were read if nothing got in the way. */
export async function syncAndCheck(world: World): Promise<void> {
  const { upsets } = world;
  const { panels } = await world.app.sync();
  if (world.failure) throw world.failure;
  if (world.upsets !== upsets) return;
  const read = panels.filter(({ error }) => error === null).map(({ id }) => id);
  world.note('clean sync', `of ${read.join(' and ')}`);
  await checkPaidFor(world, read);
}
