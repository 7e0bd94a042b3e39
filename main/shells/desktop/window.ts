import { join } from 'node:path';
import { BrowserWindow, nativeTheme, screen } from 'electron';
import type { MenuTask } from '../../../contract/bridge.ts';
import { appRoot } from '../../app/paths.ts';
import { placeWindow, SMALLEST } from './placement.ts';
import type { Preferences } from './preferences.ts';
import { APP_URL } from './protocol.ts';

export const ICON = join(appRoot, 'resources', 'icon.png');

/** The app's one window. Closing destroys it, so the tray costs no page's memory. */
export class AppWindow {
  readonly #preferences: Preferences;
  #window: BrowserWindow | null = null;

  constructor(preferences: Preferences) {
    this.#preferences = preferences;
  }

  /** Raises the window or makes it, on a screen such as `/panels` if one is given. */
  show(path?: string): void {
    const window = this.#window;
    if (!window) return this.#create(path);
    // Only the fragment changes, so the page stays loaded.
    if (path) window.loadURL(`${APP_URL}#${path}`).catch(() => undefined);
    if (window.isMinimized()) window.restore();
    window.show();
  }

  /** Through the address, so that the task waits for a page that is still loading or locked. */
  startTask(task: MenuTask): void {
    const fragment = this.#window?.webContents.getURL().split('#')[1];
    const { pathname, searchParams } = new URL(fragment || '/', APP_URL);
    // The time makes the address differ from that of the previous task, which the page may not have cleared
    // yet.
    searchParams.set('task', `${task}.${Date.now()}`);
    this.show(`${pathname}?${searchParams.toString()}`);
  }

  #create(path?: string): void {
    const { maximised, ...bounds } = placeWindow(
      this.#preferences.window,
      screen.getPrimaryDisplay().workArea,
      screen.getAllDisplays().map(({ workArea }) => workArea),
    );
    const window = new BrowserWindow({
      ...bounds,
      title: 'Tallywire',
      icon: ICON,
      minWidth: Math.min(SMALLEST.width, bounds.width),
      minHeight: Math.min(SMALLEST.height, bounds.height),
      show: false,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#242424' : '#ffffff',
      webPreferences: {
        preload: join(appRoot, 'out', 'preload', 'preload.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    const reveal = () => {
      if (maximised) window.maximize();
      window.show();
    };
    const remember = () =>
      this.#preferences.setWindow({ ...window.getNormalBounds(), maximised: window.isMaximized() });
    // Windows ends a session without closing its windows.
    window.on('close', remember).on('session-end', remember);
    window.once('ready-to-show', reveal).once('closed', () => (this.#window = null));
    window.loadURL(path ? `${APP_URL}#${path}` : APP_URL).catch(() => window.isDestroyed() || reveal());
    this.#window = window;
  }
}
