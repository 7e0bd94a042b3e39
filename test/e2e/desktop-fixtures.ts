import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';
import { _electron, expect, type ElectronApplication, type Page } from '@playwright/test';
import { root, testEnvironment } from '../support/command-line.ts';
import { missing, needs } from '../support/needs.ts';
import { testWithCli, watchErrors } from './fixtures.ts';

export const ENTRY = 'test/e2e/desktop-entry.cjs';
const electronDist = process.env.TALLYWIRE_ELECTRON_DIR || join(root, 'node_modules', 'electron', 'dist');

/** Why the desktop tests cannot run here, if they cannot. */
export function desktopObstacle() {
  if (process.platform !== 'linux') return 'The desktop tests run on Linux';
  const howToGet = 'npx install-electron, or set TALLYWIRE_ELECTRON_DIR';
  if (!(existsSync(electronDist) || missing('Electron', howToGet))) return `Needs Electron: ${howToGet}`;
  return needs('Xvfb', 'apt install xvfb') ? '' : 'Needs Xvfb: apt install xvfb';
}

/** Keeps the app on the test's screen, and its autostart entry in the test's folder. */
export const desktopEnvironment = (folder: string, display: string) => ({
  ...process.env,
  ...testEnvironment,
  DISPLAY: display,
  XDG_CONFIG_HOME: join(folder, 'config'),
});

export const windowCount = (electron: ElectronApplication) =>
  electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);

/** The page ends before the app has let go of its window. */
export async function closeWindow(electron: ElectronApplication, window: Page) {
  await window.close();
  await expect.poll(() => windowCount(electron)).toBe(0);
}

type Packaged = { folder: string; program: string; inspectable: string };
type Start = (program: string, args: string[]) => Promise<ElectronApplication>;
type Launch = () => Promise<{ electron: ElectronApplication; window: Page; errors: string[] }>;

/** `launch` starts the packaged app, in a real window, on the folder of `cli`. */
export const test = testWithCli.extend<
  { start: Start; launch: Launch },
  { packaged: Packaged; display: string }
>({
  packaged: [
    async ({}, use) => {
      const { Arch, build, Platform } = await import('electron-builder');
      const output = await mkdtemp(join(tmpdir(), 'tallywire-package-'));
      await build({
        projectDir: root,
        targets: Platform.LINUX.createTarget('dir', process.arch === 'arm64' ? Arch.arm64 : Arch.x64),
        config: {
          directories: { output },
          electronDist,
          files: [ENTRY],
          extraMetadata: { main: ENTRY },
        },
      });
      const folder = join(output, process.arch === 'arm64' ? 'linux-arm64-unpacked' : 'linux-unpacked');
      const [program, inspectable] = [join(folder, 'tallywire'), join(folder, 'tallywire-inspectable')];
      // Playwright drives the main process through the inspector, which a release has fused off.
      await copyFile(program, inspectable);
      await flipFuses(inspectable, {
        version: FuseVersion.V1,
        [FuseV1Options.EnableNodeCliInspectArguments]: true,
      });
      await use({ folder, program, inspectable });
      await rm(output, { recursive: true });
    },
    { scope: 'worker', timeout: 600_000 },
  ],
  display: [
    async ({}, use) => {
      const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1440x900x24']);
      await use(`:${String(await once(xvfb.stdout, 'data')).trim()}`);
      xvfb.kill();
    },
    { scope: 'worker' },
  ],
  async start({ cli, display }, use) {
    const started: ElectronApplication[] = [];
    await use(async (executablePath, args) => {
      const env = desktopEnvironment(cli.folder, display);
      const electron = await _electron.launch({ executablePath, args: [...args, '--disable-gpu'], env });
      started.push(electron);
      return electron;
    });
    for (const electron of started) await electron.close();
  },
  async launch({ cli, packaged, start }, use) {
    const errors: string[] = [];
    await use(async () => {
      const electron = await start(packaged.inspectable, [`--data=${cli.folder}`]);
      const window = await electron.firstWindow();
      watchErrors(window, errors);
      return { electron, window, errors };
    });
    expect(errors, 'errors in the console').toEqual([]);
  },
});
