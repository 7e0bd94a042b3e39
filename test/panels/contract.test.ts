import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { threeXUi } from '../../main/panels/3x-ui/3x-ui.ts';
import type { PanelConnection, PanelKind } from '../../main/panels/adapter.ts';
import { panelKinds } from '../../main/panels/kinds.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { marzneshin } from '../../main/panels/marzneshin/marzneshin.ts';
import { memoryAbilities, MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { mikrotik } from '../../main/panels/mikrotik/mikrotik.ts';
import { pasarguard } from '../../main/panels/pasarguard/pasarguard.ts';
import { systemClock as clock } from '../../main/platform/clock.ts';
import { XuiV2StandIn } from '../stand-ins/3x-ui-v2.ts';
import { XuiV3StandIn } from '../stand-ins/3x-ui-v3.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { startMarzneshin } from '../stand-ins/marzneshin.ts';
import { startMikroTik } from '../stand-ins/mikrotik.ts';
import { startPasarGuard } from '../stand-ins/pasarguard.ts';
import { describePanelContract, type Subject } from './contract.ts';
import { otherAuthorOn } from './other-author.ts';
import { byToken } from './support.ts';

interface Server {
  connection: PanelConnection;
  use(username: string, bytes: number): unknown;
  stop?(): Promise<void>;
}

function served(kind: PanelKind, start: () => Promise<Server>, token?: string): Omit<Subject, 'name'> {
  return {
    abilities: kind.abilities,
    servesLinks: kind.abilities.newLink,
    makesTraffic: true,
    hasOtherAuthor: !kind.abilities.lines,
    hasNextPlans: kind === marzban || kind === pasarguard,
    isSudo: true,
    handsOverTraffic: kind.handsOverTraffic,
    async open() {
      const server = await start();
      const connection = { ...server.connection, ...(token && byToken(token)) };
      const otherAuthor = otherAuthorOn(kind.kind, connection);
      return {
        panel: kind.connect(connection, { clock }),
        otherAuthor,
        adminDesk: otherAuthor?.adminDesk,
        use: (username, bytes) => server.use(username, bytes),
        stop: async () => server.stop?.(),
      };
    },
  };
}

for (const lifetimeCounter of [true, false]) {
  describePanelContract({
    name: `the memory panel ${lifetimeCounter ? 'with' : 'without'} a lifetime counter`,
    abilities: memoryAbilities,
    servesLinks: false,
    makesTraffic: true,
    isSudo: true,
    async open() {
      const panel = new MemoryPanel({ clock, lifetimeCounter });
      const adminDesk = {
        add: async (name: string) => panel.addAdmin(name),
        remove: async (name: string) => void panel.adminBytes.delete(name),
      };
      return { panel, adminDesk, use: (username, bytes) => panel.use(username, bytes) };
    },
  });
}

const limited = (subject: Omit<Subject, 'name'>) => ({ ...subject, isSudo: false });

function startXui(Server: typeof XuiV2StandIn | typeof XuiV3StandIn, inbounds = 3) {
  const server = new Server({ basePath: '/s3cret' });
  server.inbounds.length = inbounds;
  return server.start();
}

for (const [name, subject] of Object.entries({
  'Marzban, as the admin of its environment': served(marzban, () => startMarzban({ admin: 'environment' })),
  'Marzban, as a limited admin': limited(served(marzban, () => startMarzban({ admin: 'limited' }))),
  'Marzneshin, as a sudo admin': served(marzneshin, startMarzneshin),
  'Marzneshin, as a limited admin': limited(served(marzneshin, () => startMarzneshin({ admin: 'limited' }))),
  PasarGuard: served(pasarguard, startPasarGuard),
  'PasarGuard, as an operator': limited(served(pasarguard, () => startPasarGuard({ admin: 'operator' }))),
  'PasarGuard, by API key': served(pasarguard, startPasarGuard, 'pg_key_sample'),
  '3x-ui 2 with one inbound': served(threeXUi, () => startXui(XuiV2StandIn, 1)),
  '3x-ui 2 with three inbounds': served(threeXUi, () => startXui(XuiV2StandIn)),
  '3x-ui 3': served(threeXUi, () => startXui(XuiV3StandIn)),
  '3x-ui 3, by API token': served(threeXUi, () => startXui(XuiV3StandIn), 'sample-api-token'),
})) {
  describePanelContract({ name: `the stand-in for ${name}`, ...subject });
}

describePanelContract({
  name: 'the stand-in for MikroTik',
  abilities: mikrotik.abilities,
  servesLinks: false,
  makesTraffic: true,
  countsPerConnection: true,
  async open() {
    const server = await startMikroTik();
    return {
      panel: mikrotik.connect(server.connection, { clock }),
      use: (username, bytes) => server.use(username, bytes),
      hangUp: (username) => server.hangUp(username),
      stop: () => server.stop(),
    };
  },
});

const { env } = process;
if (env.TALLYWIRE_PANEL_URL) {
  const kind = panelKinds.find((candidate) => candidate.kind === env.TALLYWIRE_PANEL_KIND);
  if (!kind)
    throw new Error(
      `TALLYWIRE_PANEL_KIND must be one of: ${panelKinds.map((known) => known.kind).join(', ')}.`,
    );
  const command = env.TALLYWIRE_PANEL_TRAFFIC_COMMAND;
  const server: Server = {
    connection: {
      url: env.TALLYWIRE_PANEL_URL,
      username: env.TALLYWIRE_PANEL_USERNAME ?? '',
      password: env.TALLYWIRE_PANEL_PASSWORD ?? '',
    },
    use: (username, bytes) => promisify(exec)(`${command} ${username} ${bytes}`),
  };
  const token = env.TALLYWIRE_PANEL_TOKEN;
  const probe = otherAuthorOn(kind.kind, { ...server.connection, ...(token && byToken(token)) });
  const isSudo = await probe?.adminDesk?.isSudo().finally(() => probe.close());
  describePanelContract({
    name: `a real ${kind.label}`,
    ...served(kind, async () => server, token),
    isSudo,
    makesTraffic: Boolean(command),
    tickMs: 1100,
  });
}
