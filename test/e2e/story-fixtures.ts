import { exec } from 'node:child_process';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type MarzbanStandIn, startMarzban } from '../stand-ins/marzban.ts';
import { test as base } from './fixtures.ts';

export interface Login {
  url: string;
  username: string;
  password: string;
}

interface StoryPanel {
  login: Login;
  use(username: string, bytes: number): unknown;
  /** The user as the panel's own API shows it. */
  user(username: string): ReturnType<typeof readUser>;
}

function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`The story on a real panel needs ${name}.`);
  return value;
}

function realPanel() {
  const command = setting('TALLYWIRE_PANEL_TRAFFIC_COMMAND');
  return {
    login: {
      url: setting('TALLYWIRE_PANEL_URL'),
      username: setting('TALLYWIRE_PANEL_USERNAME'),
      password: setting('TALLYWIRE_PANEL_PASSWORD'),
    },
    use: (username: string, bytes: number) => promisify(exec)(`${command} ${username} ${bytes}`),
  };
}

/** Asks without the app's adapter, so that the answer is a second opinion. */
async function readUser({ url, ...login }: Login, username: string) {
  const signIn = await fetch(new URL('/api/admin/token', url), {
    method: 'POST',
    body: new URLSearchParams(login),
  });
  const headers = { Authorization: `Bearer ${(await signIn.json()).access_token}` };
  return (await fetch(new URL(`/api/user/${username}`, url), { headers })).json();
}

export const test = base.extend<{
  clock: { environment: Record<string, string>; advance(ms: number): void };
  standIn: MarzbanStandIn;
  /** The real Marzban that the environment names, or else the stand-in. */
  panel: StoryPanel;
}>({
  // Only the app's clock moves. The panel keeps real time, so a cut at expiry can only be the app's doing.
  async clock({ cli }, use) {
    const file = join(cli.folder, 'clock-offset');
    let offset = 0;
    function advance(ms: number) {
      offset += ms;
      writeFileSync(`${file}.next`, String(offset));
      renameSync(`${file}.next`, file);
    }
    advance(0);
    const preload = new URL('story-clock.cjs', import.meta.url).href;
    await use({ advance, environment: { NODE_OPTIONS: `--import=${preload}`, CLOCK_OFFSET_FILE: file } });
  },
  async app({ cli, clock, page }, use) {
    await page.goto((await cli.serve(clock.environment)).link);
    await use(page);
  },
  async standIn({}, use) {
    const server = await startMarzban();
    await use(server);
    await server.stop();
  },
  async panel({ standIn }, use) {
    const panel = process.env.TALLYWIRE_PANEL_URL
      ? realPanel()
      : { login: standIn.connection, use: standIn.use.bind(standIn) };
    await use({ ...panel, user: (username) => readUser(panel.login, username) });
  },
});
