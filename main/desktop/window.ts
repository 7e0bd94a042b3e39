import { join } from 'node:path';
import { BrowserWindow, Menu, nativeTheme } from 'electron';
import { appRoot } from '../host/paths.ts';
import { APP_URL } from './protocol.ts';

export const ICON = join(appRoot, 'resources', 'icon.png');

/** Raises the window, or makes it. A closed window is destroyed, so the tray costs no page's memory. */
export function showWindow(): void {
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return createWindow();
  if (window.isMinimized()) window.restore();
  window.show();
}

/** Raises the window on a screen, such as `/panels`. */
export function showScreen(path: string): void {
  const url = `${APP_URL}#${path}`;
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return createWindow(url);
  // Only the fragment changes, so the page stays loaded.
  window.loadURL(url).catch(() => undefined);
  showWindow();
}

function createWindow(url = APP_URL): void {
  const window = new BrowserWindow({
    title: 'Tallywire',
    icon: ICON,
    width: 1360,
    height: 860,
    minWidth: 720,
    minHeight: 520,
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
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    if (isEditable || selectionText)
      Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
  window.once('ready-to-show', () => window.show());
  window.loadURL(url).catch(() => window.isDestroyed() || window.show());
}
