import { GB, MB } from '../../contract/bytes.ts';
import { DAY, HOUR, MINUTE } from '../../contract/dates.ts';
import { Account } from './model.ts';
import { LIFETIME_PANEL, PANEL_IDS, TREE, type World } from './world.ts';

type Event = (world: World) => Promise<void>;

const onAccount =
  (event: (world: World, account: Account) => Promise<void>, planOnly = false) =>
  async (world: World, among = world.model.accounts) => {
    const accounts = among.filter(({ deleted, onPlan }) => !deleted && (onPlan || !planOnly));
    if (accounts.length > 0) await event(world, world.dice.pick(accounts));
  };

const sell: Event = async (world) => {
  const { dice, clock } = world;
  const { id: owner, kind } = dice.pick(TREE);
  const [panelId, onPlan, orderedAt] = [dice.pick(PANEL_IDS), kind === 'plan', clock.now()];
  const terms = onPlan
    ? { planId: 1 }
    : { trafficBytes: dice.between(2, 12) * GB, expiresAt: clock.in(dice.between(1, 4) * DAY) };
  const config = await world.ask(owner, 'configs.create', { panelId, ...terms });
  if (config) world.model.accounts.push(new Account({ ...config, owner, panelId, onPlan, orderedAt }));
};

const transfer: Event = async (world) => {
  const { id, parentId } = world.dice.pick(TREE);
  const caller = world.dice.pick([parentId, null]);
  const input = { resellerId: id, amount: world.dice.between(1, 4000) };
  if (world.dice.chance(0.6)) {
    if (await world.ask(caller, 'ledger.transfer', input)) world.model.move(caller, id, input.amount);
  } else if (await world.ask(caller, 'ledger.withdraw', input)) world.model.move(id, caller, input.amount);
};

const recharge: Event = async (world) => {
  const { id, parentId } = world.dice.pick(TREE.filter(({ kind }) => kind === 'traffic'));
  const quotaBytes = (await world.app.wallet(id)).quotaBytes! + world.dice.between(1, 10) * GB;
  const price = world.dice.between(1, 900);
  const input = { id, quotaBytes, price, windowEndsAt: world.clock.in((parentId ? 5 : 10) * DAY) };
  if (await world.ask(parentId, 'resellers.setQuota', input)) world.model.payForQuota(id, parentId, price);
};

const renew = onAccount(async (world, { id, owner, ordered }) => {
  if (await world.ask(owner, 'configs.renew', { id })) ordered.renewal++;
}, true);

const reset = onAccount(async (world, { id, owner, ordered, onPlan }) => {
  if ((await world.ask(owner, 'configs.resetUsage', { id })) && onPlan) ordered.reset_fup++;
});

const toggle = onAccount(async (world, account) => {
  const method = account.blocked ? 'configs.enable' : 'configs.disable';
  if (await world.ask(null, method, { id: account.id })) account.blocked = !account.blocked;
});

const remove = onAccount(async (world, account) => {
  if (!(await world.ask(account.owner, 'configs.delete', { id: account.id }))) return;
  account.deleted = account.mayLosePurchases = true;
});

const cancel: Event = async (world) => {
  const jobs = (await world.app.call('jobs.list')).items.filter(({ cancellable }) => cancellable);
  if (jobs.length === 0) return;
  const { id, username } = world.dice.pick(jobs);
  world.model.named(username).mayLosePurchases = true;
  // The job may have ended since it was listed.
  await world.ask(null, 'jobs.cancel', { id }).catch((error: { code?: string }) => {
    if (error.code !== 'not_found') throw error;
  });
};

const traffic: Event = async (world) => {
  for (const account of world.model.accounts) {
    const { username, panelId } = account;
    const panel = world.panels.get(panelId)!;
    if (panelId !== LIFETIME_PANEL) account.resetsHidden.add((await world.turnOf(account)).resetId);
    if ((await panel.read(username))?.state !== 'on' || !panel.users.has(username)) continue;
    const bytes = world.dice.between(0, 2000) * MB;
    panel.use(username, bytes);
    account.bytes += bytes;
    world.note('traffic', `of ${bytes} by ${username}`);
  }
};

const editOnPanel = onAccount(async (world, account) => {
  const { username } = account;
  const panel = world.panels.get(account.panelId)!;
  const user = await panel.read(username);
  if (!user) return;
  const edit = world.dice.pick(['limit', 'expiry', 'off', 'on', 'reset', 'remove'] as const);
  world.note('panel edit', `of ${username}: ${edit}`);
  account.tampered ||= edit !== 'on' && edit !== 'off';
  if (edit === 'limit') panel.edit(username, { limitBytes: world.dice.between(1, 50) * GB + 1 });
  else if (edit === 'expiry') panel.edit(username, { expiresAt: user.expiresAt! + HOUR });
  else if (edit === 'reset') {
    await panel.reset(username);
    account.resetsOnPanel++;
  } else if (edit === 'remove') {
    panel.users.delete(username);
    account.mayLosePurchases = account.mayLoseBytes = true;
  } else panel.edit(username, { state: edit });
});

const backUpPanel: Event = async (world) => {
  world.note('panel backup');
  world.backup = structuredClone(world.panels.get(LIFETIME_PANEL)!.users);
};

const restorePanel: Event = async (world) => {
  const { panels, backup, model } = world;
  world.note('panel restore');
  const { users } = panels.get(LIFETIME_PANEL)!;
  users.clear();
  for (const [username, user] of structuredClone(backup)) users.set(username, user);
  for (const account of model.accounts.filter(({ panelId }) => panelId === LIFETIME_PANEL)) {
    account.mayLoseBytes = account.tampered = true;
    account.restored = backup.has(account.username);
    account.mayLosePurchases ||= !account.restored;
  }
};

const jumpClock: Event = async (world) => {
  const jump = world.dice.pick([MINUTE, 10 * MINUTE, 2 * HOUR, DAY, 4 * DAY, -MINUTE, -3 * HOUR]);
  world.note(jump > 0 ? 'clock forward' : 'clock back', `by ${Math.abs(jump)}`);
  world.clock.advance(jump);
};

const changeWeather: Event = async (world) => {
  world.faultRate = world.dice.pick([0, 0.1, 0.3, 0.6]);
  const outages = ['timeout before', 'timeout after', 'rejected login'] as const;
  world.outage = world.dice.chance(0.25) ? world.dice.pick(outages) : undefined;
  world.story.push(`fault rate ${world.faultRate}, outage ${world.outage ?? 'none'}`);
};

/** By the time the page arrives, a job has read one of its users again and changed it. */
async function overtakeListing(world: World, usernames: string[]): Promise<void> {
  await traffic(world);
  const listed = usernames.map((username) => world.model.named(username));
  await world.dice.pick([renew, reset, toggle])(world, listed);
  world.note('delivery during a listing');
  await world.app.core.settle();
}

/** The line goes dead just as the panel takes a purchase. The buyer gives up, or the customer goes on. */
const loseAnswer: Event = async (world) => {
  await world.dice.pick([renew, reset])(world);
  world.story.push('deliver, and lose the line after a write');
  world.breaksAfterWrites = world.dice.between(1, 2);
  await world.app.core.settle();
  world.breaksAfterWrites = Infinity;
  await world.dice.pick([cancel, traffic])(world);
};

const reachPanels: Event = async (world) => {
  const { app, dice, story } = world;
  const isPass = dice.chance(0.6);
  const work = () => (isPass ? app.sync() : app.core.settle());
  const steps = dice.chance(0.2) ? dice.between(1, 14) : null;
  story.push(`${isPass ? 'sync' : 'deliver'}${steps ? `, dying at step ${steps}` : ''}`);
  if (steps) return world.crashDuring(steps, work);
  const interruption = dice.pick([traffic, traffic, renew, reset, toggle, remove, cancel]);
  world.interruption = () => interruption(world);
  if (dice.chance(0.4)) world.duringListing = (usernames) => overtakeListing(world, usernames);
  await work();
  world.interruption = world.duringListing = undefined;
};

const weights: [Event, number][] = [
  [reachPanels, 24],
  [traffic, 12],
  [sell, 11],
  [renew, 10],
  [transfer, 7],
  [reset, 6],
  [changeWeather, 6],
  [jumpClock, 5],
  [cancel, 4],
  [loseAnswer, 4],
  [editOnPanel, 4],
  [toggle, 3],
  [recharge, 3],
  [remove, 2],
  [backUpPanel, 2],
  [restorePanel, 1],
];

/** Each is listed as often as it should happen. */
export const events = weights.flatMap(([event, weight]) => Array.from({ length: weight }, () => event));
