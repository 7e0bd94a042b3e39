import { DAY, wholeSecond } from '../../contract/dates.ts';
import { slices } from '../../contract/slices.ts';
import type { PanelAdapter, RemoteUser } from '../../main/panels/adapter.ts';
import { MemoryPanel, type MemoryPanelOptions } from '../../main/panels/memory/memory-panel.ts';
import type { Carry, Site } from './network.ts';

const PAGE_SIZE = 3;

export function lineTo(panel: MemoryPanel, carry: Carry): PanelAdapter {
  // A job also lists, to find a renamed user. Nothing can be delivered during that listing.
  let isPassNext = false;
  return {
    check: () => carry({}, () => panel.check()),
    async services() {
      const services = await carry({}, () => panel.services());
      isPassNext = true;
      return services;
    },
    get: (username) => carry({ reads: username }, () => panel.get(username)),
    create: (wanted) => carry({ writesTo: wanted.username }, () => panel.create(wanted)),
    update: (wanted) => carry({ writesTo: wanted.username }, () => panel.update(wanted)),
    revoke: (username) => carry({ writesTo: username }, () => panel.revoke(username)),
    remove: (username) => carry({ writesTo: username }, () => panel.remove(username)),
    resetUsage: (username) => carry({ writesTo: username, resets: true }, () => panel.resetUsage(username)),
    async *list() {
      const isPass = isPassNext;
      isPassNext = false;
      for (const lists of slices([...panel.users.keys()], PAGE_SIZE)) {
        const page = await carry(isPass ? { lists } : { finds: lists }, () =>
          Promise.all(lists.map((name) => panel.get(name))),
        );
        yield page.filter((user) => user !== null);
      }
    },
    close: () => panel.close(),
  };
}

/** Its schedule runs by the calendar, where Marzban's counts from the last reset. */
export function memorySite(options: MemoryPanelOptions, carry: Carry): Site {
  const panel = new MemoryPanel(options);
  const { users } = panel;
  const now = () => options.clock.now();
  let lastDay = Math.floor(now() / DAY);

  function review(user: RemoteUser): RemoteUser {
    const isOver = user.usedBytes >= (user.limitBytes ?? Infinity) || (user.expiresAt ?? Infinity) <= now();
    if (user.state === 'on' && isOver) user.state = 'cut';
    return user;
  }

  function edit(username: string, fields: Partial<RemoteUser>): void {
    const user = users.get(username)!;
    review(Object.assign(user, { state: user.state === 'off' ? 'off' : 'on' }, fields));
  }

  return {
    users,
    connect: () => lineTo(panel, carry),
    read: (username) => (users.has(username) ? { ...review(users.get(username)!) } : null),
    use: (username, bytes) => panel.use(username, bytes),
    setLimit: (username, limitBytes) => edit(username, { limitBytes }),
    extend(username, { days, bytes }) {
      const { limitBytes, expiresAt, firstUseMs } = users.get(username)!;
      edit(username, {
        limitBytes: limitBytes && limitBytes + bytes,
        expiresAt: expiresAt && days ? Math.max(expiresAt, wholeSecond(now())) + days * DAY : expiresAt,
        firstUseMs: firstUseMs && firstUseMs + days * DAY,
      });
    },
    switch: (username, isOn) => edit(username, { state: isOn ? 'on' : 'off' }),
    reset: (username) => edit(username, { usedBytes: 0, state: 'on' }),
    runSchedule() {
      const day = Math.floor(now() / DAY);
      if (day <= lastDay) return [];
      lastDay = day;
      const due = [...users.values()].filter(
        ({ resetEvery, state, expiresAt }) =>
          resetEvery && state !== 'off' && (expiresAt ?? Infinity) > now(),
      );
      for (const { username } of due) edit(username, { usedBytes: 0 });
      return due.map(({ username }) => username);
    },
    rename: (username, newUsername) => void panel.rename(username, newUsername),
    restore(backup) {
      users.clear();
      for (const [username, user] of structuredClone(backup)) users.set(username, user as RemoteUser);
    },
  };
}
