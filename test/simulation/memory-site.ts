import { slices } from '../../contract/slices.ts';
import { MemoryPanel, type MemoryPanelOptions } from '../../main/panels/memory/memory-panel.ts';
import type { Panel } from '../../main/panels/panel.ts';
import type { Carry, Site } from './network.ts';

const PAGE_SIZE = 3;

function lineTo(panel: MemoryPanel, carry: Carry): Panel {
  return {
    check: () => carry({}, () => panel.check()),
    services: () => carry({}, () => panel.services()),
    get: (username) => carry({}, () => panel.get(username)),
    create: (wanted) => carry({ writesTo: wanted.username }, () => panel.create(wanted)),
    update: (wanted) => carry({ writesTo: wanted.username }, () => panel.update(wanted)),
    revoke: (username) => carry({ writesTo: username }, () => panel.revoke(username)),
    remove: (username) => carry({ writesTo: username }, () => panel.remove(username)),
    resetUsage: (username) => carry({ writesTo: username, resets: true }, () => panel.resetUsage(username)),
    async *list() {
      for (const lists of slices([...panel.users.keys()], PAGE_SIZE)) {
        const page = await carry({ lists }, () => Promise.all(lists.map((name) => panel.get(name))));
        yield page.filter((user) => user !== null);
      }
    },
    close: () => panel.close(),
  };
}

export function memorySite(options: MemoryPanelOptions, carry: Carry): Site {
  const panel = new MemoryPanel(options);
  return {
    users: panel.users,
    connect: () => lineTo(panel, carry),
    read: (username) => panel.get(username),
    use: (username, bytes) => panel.use(username, bytes),
    edit: (username, edit) => void Object.assign(panel.users.get(username)!, edit),
    reset: (username) => panel.resetUsage(username),
  };
}
