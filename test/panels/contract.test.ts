import { systemClock as clock } from '../../main/core/clock.ts';
import { threeXUi } from '../../main/panels/3x-ui/3x-ui.ts';
import { panelKinds } from '../../main/panels/kinds.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { marzneshin } from '../../main/panels/marzneshin/marzneshin.ts';
import { MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { mikrotik } from '../../main/panels/mikrotik/mikrotik.ts';
import { pasarguard } from '../../main/panels/pasarguard/pasarguard.ts';
import { XuiV2StandIn } from '../stand-ins/3x-ui-v2.ts';
import { XuiV3StandIn } from '../stand-ins/3x-ui-v3.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { startMarzneshin } from '../stand-ins/marzneshin.ts';
import { startMikroTik } from '../stand-ins/mikrotik.ts';
import { startPasarGuard } from '../stand-ins/pasarguard.ts';
import { describePanelContract } from './contract.ts';

for (const lifetimeCounter of [true, false]) {
  describePanelContract({
    name: `the memory panel ${lifetimeCounter ? 'with' : 'without'} a lifetime counter`,
    abilities: { enforcesLimit: true, enforcesExpiry: true, rename: true, newLink: true },
    servesLinks: false,
    makesTraffic: true,
    async open() {
      const panel = new MemoryPanel({ clock, lifetimeCounter });
      return { panel, use: (username, bytes) => panel.use(username, bytes) };
    },
  });
}

for (const [kind, admin, start] of [
  [marzban, 'environment', () => startMarzban({ admin: 'environment' })],
  [marzban, 'limited', () => startMarzban({ admin: 'limited' })],
  [marzneshin, 'sudo', () => startMarzneshin()],
  [marzneshin, 'limited', () => startMarzneshin({ admin: 'limited' })],
  [pasarguard, 'owner', () => startPasarGuard()],
] as const) {
  describePanelContract({
    name: `the ${kind.label} stand-in with its ${admin} admin`,
    abilities: kind.abilities,
    servesLinks: true,
    makesTraffic: true,
    async open() {
      const server = await start();
      return {
        panel: kind.connect(server.connection, { clock }),
        use: (username, bytes) => server.use(username, bytes),
        stop: () => server.stop(),
      };
    },
  });
}

for (const [name, Server, inbounds] of [
  ['2 with one inbound', XuiV2StandIn, 1],
  ['2 with three inbounds', XuiV2StandIn, 3],
  ['3', XuiV3StandIn, 3],
] as const) {
  describePanelContract({
    name: `the stand-in for 3x-ui ${name}`,
    abilities: threeXUi.abilities,
    servesLinks: true,
    // Version 2 limits each inbound by itself, which its own tests cover.
    makesTraffic: Server === XuiV3StandIn || inbounds === 1,
    async open() {
      const server = await new Server({ basePath: '/s3cret' }).start();
      server.inbounds.length = inbounds;
      return {
        panel: threeXUi.connect(server.connection, { clock }),
        use: (username, bytes) => server.use(username, bytes),
        stop: () => server.stop(),
      };
    },
  });
}

describePanelContract({
  name: 'the MikroTik stand-in',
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

if (process.env.TALLYWIRE_PANEL_URL) {
  const kind = panelKinds.find((candidate) => candidate.kind === process.env.TALLYWIRE_PANEL_KIND);
  if (!kind)
    throw new Error(
      `TALLYWIRE_PANEL_KIND must be one of: ${panelKinds.map((known) => known.kind).join(', ')}.`,
    );
  const connection = {
    url: process.env.TALLYWIRE_PANEL_URL,
    username: process.env.TALLYWIRE_PANEL_USERNAME ?? '',
    password: process.env.TALLYWIRE_PANEL_PASSWORD ?? '',
  };
  describePanelContract({
    name: `a real ${kind.label}`,
    abilities: kind.abilities,
    servesLinks: true,
    makesTraffic: false,
    tickMs: 1100,
    open: async () => ({ panel: kind.connect(connection, { clock }) }),
  });
}
