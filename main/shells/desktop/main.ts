import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, powerMonitor } from 'electron';
import { Host } from '../../app/host/host.ts';
import { systemFolders } from '../../app/paths.ts';
import { WindowLock } from '../../trade/sign-in/window-lock.ts';
import { Sharing } from '../server/sharing.ts';
import { showAlerts } from './alerts.ts';
import { confinePages } from './confine.ts';
import { Dialogs } from './dialogs.ts';
import { serveBridge } from './ipc.ts';
import { loginItemFor, wasOpenedByMacLogin } from './login-item.ts';
import { showMenus } from './menus.ts';
import { Preferences } from './preferences.ts';
import { registerScheme, serveScheme } from './protocol.ts';
import { AppWindow } from './window.ts';

// Not strict: Chromium's own switches are among the arguments.
const { values: flags } = parseArgs({
  args: process.argv.slice(1),
  options: {
    data: { type: 'string' },
    demo: { type: 'boolean' },
    hidden: { type: 'boolean' },
    'say-ready': { type: 'boolean' },
  },
  strict: false,
});
const folder = typeof flags.data === 'string' && flags.data ? resolve(flags.data) : systemFolders.data;
const profile = profileFolder();

const host = new Host({ folder, role: 'app', warn: (warning) => void dialogs.warn(warning) });
const preferences = new Preferences(join(profile, 'desktop.json'), host.log, () => app.getLocale());
const dialogs: Dialogs = new Dialogs(preferences);

/** Without a profile that it can write, Electron would quit before the window can say what is wrong. */
function profileFolder(): string {
  if (flags.demo) return join(systemFolders.cache, 'demo-window');
  const own = join(folder, 'window');
  try {
    mkdirSync(own, { recursive: true, mode: 0o700 });
    accessSync(own, constants.W_OK);
    return own;
  } catch {
    return join(systemFolders.cache, 'spare-window');
  }
}

/** False if the user gives up. */
async function openBooks(): Promise<boolean> {
  for (;;) {
    try {
      await (flags.demo ? host.openDemo() : host.openFolder({ evenIfBroken: true }));
      return true;
    } catch (error) {
      host.log.error({ error }, 'The books could not be opened');
      if (!(await dialogs.askToRetry(error, folder))) return false;
    }
  }
}

async function run(): Promise<void> {
  const lock = new WindowLock(folder);
  const sharing = new Sharing(host, folder);
  const window = new AppWindow(preferences);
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
  // Windows knows notifications and login items by the id that the installer registered.
  if (process.platform === 'win32') app.setAppUserModelId('app.tallywire.desktop');

  await app.whenReady();
  confinePages();
  showAlerts(host, window, preferences);
  dialogs.labelDownloads();
  host.browse = dialogs.browse;
  // Tells the command line that it need not fall back to the browser.
  if (flags['say-ready']) process.stdout.on('error', () => undefined).write('ready\n');
  if (!(await openBooks())) return app.quit();

  serveScheme(host);
  serveBridge({ host, lock, sharing, preferences, loginItem: loginItemFor(folder) });
  if (!flags.demo) void sharing.resume();
  showMenus({ host, folder, window, preferences });
  powerMonitor.on('resume', () => host.wake());

  host.show = () => {
    window.show();
    return null;
  };
  app.on('second-instance', host.show).on('activate', host.show);
  // Books that did not open are not syncing, which the owner must see.
  const staysInTray = (flags.hidden || wasOpenedByMacLogin()) && host.hasOpenBooks;
  if (!staysInTray) window.show();
}

function fail(error: unknown): void {
  host.log.error({ error }, 'The app had to stop');
  dialogs.showFatal(error);
  app.exit(1);
}

// Electron allows one instance for each profile, so this makes it one for each set of books.
app.setPath('userData', profile);
if (app.requestSingleInstanceLock()) {
  registerScheme();
  run().catch(fail);
} else {
  app.quit();
}
