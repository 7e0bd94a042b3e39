import type { Account } from './model.ts';
import type { World } from './world.ts';

/** One that is about a config picks it from `among`, by default from all. */
export type Event = (world: World, among?: Account[]) => Promise<void>;

export function onAccount(event: (world: World, account: Account) => Promise<void>, planOnly = false): Event {
  return async (world, among = world.model.accounts) => {
    const accounts = among.filter(({ deleted, onPlan }) => !deleted && (onPlan || !planOnly));
    if (accounts.length > 0) await event(world, world.dice.pick(accounts));
  };
}
