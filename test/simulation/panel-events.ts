// What happens on a panel without the app: its customers, its own schedule, and another admin.
import { GB, MB } from '../../contract/bytes.ts';
import { iso } from '../../contract/dates.ts';
import { onAccount, type Event } from './event.ts';
import type { Account } from './model.ts';
import type { Site } from './network.ts';
import { describe } from './stage.ts';
import { LIFETIME_PANEL, type World } from './world.ts';

function use(world: World, among: Account[], isMidRequest: boolean): void {
  for (const account of among) {
    const hasLifetime = account.panelId === LIFETIME_PANEL;
    const user = world.userOf(account);
    // Some customers are slow to connect for the first time.
    if (user?.state !== 'on' || (user.firstUseMs !== null && world.dice.chance(0.6))) continue;
    if (!hasLifetime) account.resetsHidden.add(account.orders[0]);
    const bytes = world.dice.between(1, 2000) * MB;
    world.siteOf(account).use(world.namesOf(account)[0]!, bytes);
    account.bytes += bytes;
    account.due.use(bytes, world.clock.now(), isMidRequest || !hasLifetime);
    if (!hasLifetime && account.due.isAttempted) account.due.goBlind();
    world.note(user.firstUseMs === null ? 'traffic' : 'first use', `of ${bytes} by ${account.username}`);
  }
}

export const traffic: Event = async (world, among = world.model.accounts) => use(world, among, false);
export const trafficMidRequest: Event = async (world) => use(world, world.model.accounts, true);

/** Tells the model what `change` did to these users. */
function onPanel(world: World, accounts: Account[], change: () => void): void {
  const before = accounts.map((account) => world.userOf(account));
  change();
  for (const [index, account] of accounts.entries()) {
    const after = world.userOf(account);
    account.due.edited(before[index]!, after);
    account.mayDiffer = true;
    if (before[index]?.expiresAt !== after?.expiresAt) account.stake.doubt();
    world.story.push(`  the panel leaves ${account.username} with ${describe(after)}`);
  }
}

function sawReset(world: World, account: Account, isScheduled: boolean, usedBytes = 0): void {
  account.due.reset(world.clock.now(), isScheduled, usedBytes);
  // Halfway through a purchase, anyone's reset looks like the purchase's own.
  if (account.panelId !== LIFETIME_PANEL || account.due.isUnfinished) account.due.goBlind();
}

function runSchedules(world: World): void {
  const before = new Map(world.model.accounts.map((account) => [account, world.userOf(account)]));
  const names = [...world.panels.values()].flatMap((site) => site.runSchedule());
  for (const [account, user] of before) {
    const { due } = account;
    if (account.names.some((name) => names.includes(name))) {
      world.note('scheduled reset', `of ${account.username}`);
      due.edited(user, world.userOf(account));
      account.tampered ||= account.orders.length > 0;
      account.mayDiffer ||= !due.isNewPeriod(world.clock.now());
      sawReset(world, account, true, user?.usedBytes);
    } else if (user?.resetEvery && (user.limitBytes ?? Infinity) < due.paid.whole[1]) {
      // A lowered limit may end with its period, even where the panel skips the user.
      due.nextPeriod(false);
    }
  }
}

/** A long jump is a closed laptop: the panels go on, and the app reads nothing. */
export function passTime(world: World, jump: number): void {
  const { latestTime, clock } = world;
  clock.advance(jump);
  world.note(jump > 0 ? 'clock forward' : 'clock back', `to ${iso(clock.now())}`);
  if (clock.now() > latestTime) runSchedules(world);
}

const edits = {
  limit: ({ dice }, site, name) => site.setLimit(name, dice.between(1, 50) * GB + 1),
  extension({ dice }, site, name) {
    const [days, bytes] = [dice.between(1, 30), dice.between(1, 20) * GB + 7];
    site.extend(
      name,
      dice.pick([
        { days, bytes },
        { days, bytes: 0 },
        { days: 0, bytes },
      ]),
    );
  },
  reset: (_, site, name) => site.reset(name),
  'switch off': (_, site, name) => site.switch(name, false),
  'switch on': (_, site, name) => site.switch(name, true),
  deletion: (_, site, name) => void site.users.delete(name),
} satisfies Record<string, (world: World, site: Site, name: string) => void>;
export const EDITS = Object.keys(edits) as (keyof typeof edits)[];

export const editOnPanel = onAccount(async (world, account) => {
  const [name] = world.namesOf(account);
  if (!name) return;
  const edit = world.dice.pick([...EDITS, 'extension', 'reset'] as const);
  world.note(`panel ${edit}`, `of ${name}`);
  onPanel(world, [account], () => edits[edit](world, world.siteOf(account), name));
  account.tampered ||= !edit.startsWith('switch');
  if (edit === 'reset') sawReset(world, account, false);
  if (edit !== 'deletion') return;
  account.mayLosePurchases = account.mayLoseBytes = true;
  account.due.goBlind();
});

export const renameOnPanel = onAccount(async (world, account) => {
  const site = world.siteOf(account);
  const [name] = world.namesOf(account);
  if (!name || !site.rename) return;
  const newName = `renamed_${account.id}_${account.names.length}`;
  world.note('panel rename', `of ${name} to ${newName}`);
  account.names.push(newName);
  site.rename(name, newName);
});

export const backUpPanel: Event = async (world) => {
  world.note('panel backup');
  world.backup = structuredClone(world.panels.get(LIFETIME_PANEL)!.users);
};

function replaceUsers(world: World, users: Site['users']): void {
  const accounts = world.model.accounts.filter(({ panelId }) => panelId === LIFETIME_PANEL);
  onPanel(world, accounts, () => world.panels.get(LIFETIME_PANEL)!.restore(users));
  for (const account of accounts) {
    const isThere = world.userOf(account) !== null;
    account.mayLoseBytes = account.tampered = true;
    account.restored = isThere;
    account.mayLosePurchases ||= !isThere;
    // Under a schedule, a lower counter looks like its reset.
    account.due.nextPeriod(false);
    account.due.goBlind();
  }
}

export const restorePanel: Event = async (world) => {
  world.note('panel restore');
  replaceUsers(world, world.backup);
};

/** It comes back empty. Its admin has kept a backup, for a later restore. */
export const reinstallPanel: Event = async (world) => {
  await backUpPanel(world);
  world.note('panel reinstall');
  replaceUsers(world, new Map());
};
