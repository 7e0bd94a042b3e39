import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog, powerMonitor } from 'electron';
import { WindowLock } from '../auth/window-lock.ts';
import { Host } from '../host/host.ts';
import { systemFolders } from '../host/paths.ts';
import { messageOf } from '../host/session.ts';
import { Sharing } from '../server/sharing.ts';
import { showAlerts } from './alerts.ts';
import { browse } from './browse.ts';
import { confinePages } from './confine.ts';
import { serveBridge } from './ipc.ts';
import { createTray, setApplicationMenu } from './menus.ts';
import { registerScheme, serveScheme } from './protocol.ts';
import { showWindow } from './window.ts';

// Not strict: Chromium's own switches are among the arguments.
const { values: flags } = parseArgs({
  args: process.argv.slice(1),
  options: { data: { type: 'string' }, demo: { type: 'boolean' }, 'say-ready': { type: 'boolean' } },
  strict: false,
});
const folder = typeof flags.data === 'string' && flags.data ? resolve(flags.data) : systemFolders.data;

/** False if the user gives up. */
async function openBooks(host: Host): Promise<boolean> {
  for (;;) {
    try {
      await (flags.demo ? host.openDemo() : host.openFolder({ evenIfBroken: true }));
      return true;
    } catch (error) {
      host.log.error({ error }, 'The books could not be opened');
      const { response } = await dialog.showMessageBox({
        type: 'error',
        title: 'Tallywire',
        message: 'Tallywire cannot open your books.',
        detail: `${messageOf(error)}\n\nData folder: ${folder}`,
        buttons: ['Try Again', 'Quit'],
        cancelId: 1,
      });
      if (response === 1) return false;
    }
  }
}

async function run(): Promise<void> {
  const host = new Host({
    folder,
    role: 'app',
    warn: (message) => void dialog.showMessageBox({ type: 'warning', title: 'Tallywire', message }),
  });
  const lock = new WindowLock(folder);
  const sharing = new Sharing(host, folder);
  app.on('will-quit', (event) => {
    event.preventDefault();
    sharing
      .close()
      .then(() => host.close())
      .then(() => app.exit(0), fail);
  });
  // Sync goes on in the tray. Sample books have nothing worth keeping alive.
  app.on('window-all-closed', () => {
    lock.engage();
    if (!host.hasOpenBooks) app.quit();
  });

  await app.whenReady();
  confinePages();
  showAlerts(host);
  host.browse = browse;
  // Tells the command line that it need not fall back to the browser.
  if (flags['say-ready']) process.stdout.on('error', () => undefined).write('ready\n');
  if (!(await openBooks(host))) return app.quit();

  serveScheme(host);
  serveBridge({ host, lock, sharing });
  if (!flags.demo) void sharing.resume();
  setApplicationMenu(host, folder);
  const tray = createTray(host);
  // The listener also keeps the tray from being collected.
  app.on('will-quit', () => tray.destroy());
  powerMonitor.on('resume', () => host.wake());

  app.on('second-instance', showWindow).on('activate', showWindow);
  host.show = () => {
    showWindow();
    return null;
  };
  showWindow();
}

function fail(error: unknown): void {
  dialog.showErrorBox('Tallywire has to stop', messageOf(error));
  app.exit(1);
}

/** Without a profile that it can write, Electron would quit before the window can say what is wrong. */
function profileFolder(): string {
  if (flags.demo) return join(systemFolders.cache, 'demo-window');
  const profile = join(folder, 'window');
  try {
    mkdirSync(profile, { recursive: true, mode: 0o700 });
    accessSync(profile, constants.W_OK);
    return profile;
  } catch {
    return join(systemFolders.cache, 'spare-window');
  }
}

// Electron allows one instance for each profile, so this makes it one for each set of books.
app.setPath('userData', profileFolder());
if (app.requestSingleInstanceLock()) {
  registerScheme();
  run().catch(fail);
} else {
  app.quit();
}
