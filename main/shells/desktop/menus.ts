import { app, Menu, nativeImage, shell, Tray, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuTask } from '../../../contract/bridge.ts';
import type { Host } from '../../app/host/host.ts';
import { version } from '../../app/host/version.ts';
import { logFile } from '../../app/paths.ts';
import type { Preferences } from './preferences.ts';
import type { Strings } from './strings.ts';
import { ICON, type AppWindow } from './window.ts';

interface MenuParts {
  host: Host;
  folder: string;
  window: AppWindow;
  preferences: Preferences;
}

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

const TASK_KEYS: Record<MenuTask, string> = {
  'top-up': 'T',
  sell: 'N',
  'add-reseller': 'Shift+N',
  find: 'K',
  sync: 'Shift+S',
  'back-up': 'B',
};

/** Each screen's shortcut is the digit of its position in this list. */
const SCREENS = [
  'dashboard',
  'resellers',
  'configs',
  'customers',
  'orders',
  'plans',
  'ledger',
  'reports',
  'panels',
] as const;

/** Electron's own key for zooming in needs Shift on most keyboards. */
const ZOOM_KEYS = ['=', 'numadd'].map((key): Item => ({
  role: 'zoomIn',
  accelerator: `CmdOrCtrl+${key}`,
  visible: false,
}));

/** Electron would label these in English. */
const roleItems = (text: Strings, ...roles: (keyof Strings['roles'])[]): Item[] =>
  roles.map((role) => ({ role, label: text.roles[role] }));

const menu = (label: string, ...groups: Item[][]): Item => ({
  label,
  submenu: groups
    .filter((items) => items.length > 0)
    .flatMap((items, place) => (place ? [separator, ...items] : items)),
});

function menuBar({ folder, window, preferences: { text } }: MenuParts): Item[] {
  const roles = (...names: (keyof Strings['roles'])[]) => roleItems(text, ...names);
  const task = (name: MenuTask): Item => ({
    id: name,
    label: text.tasks[name],
    accelerator: `CmdOrCtrl+${TASK_KEYS[name]}`,
    click: () => window.startTask(name),
  });
  const screen = (name: keyof Strings['screens'], key: string | number): Item => ({
    id: name,
    label: text.screens[name],
    accelerator: `CmdOrCtrl+${key}`,
    click: () => window.show(name === 'dashboard' ? '/' : `/${name}`),
  });

  const [about, settings, quit] = [roles('about'), [screen('settings', ',')], roles('quit')];
  const offMac = (items: Item[]) => (isMac ? [] : items);
  const bar: Item[] = [
    menu(
      text.menus.file,
      [task('top-up'), task('sell'), task('add-reseller')],
      [task('sync'), task('back-up'), { label: text.openFolder, click: () => void shell.openPath(folder) }],
      offMac(settings),
      [...roles('close'), ...offMac(quit)],
    ),
    menu(text.menus.edit, roles('undo', 'redo'), roles('cut', 'copy', 'paste', 'selectAll')),
    menu(
      text.menus.go,
      [task('find')],
      SCREENS.map((name, place) => screen(name, place + 1)),
    ),
    menu(
      text.menus.view,
      app.isPackaged ? roles('reload') : roles('reload', 'toggleDevTools'),
      [...roles('resetZoom', 'zoomIn', 'zoomOut'), ...ZOOM_KEYS],
      roles('togglefullscreen'),
    ),
    {
      ...menu(
        text.menus.window,
        roles('minimize'),
        isMac ? [{ label: text.open, click: () => window.show() }] : [],
      ),
      role: 'window',
    },
    {
      ...menu(text.menus.help, [
        { label: text.showLog, click: () => shell.showItemInFolder(logFile(folder)) },
        ...offMac(about),
      ]),
      role: 'help',
    },
  ];
  if (!isMac) return bar;
  return [
    menu(app.name, about, settings, roles('services'), roles('hide', 'hideOthers', 'unhide'), quit),
    ...bar,
  ];
}

function trayMenu({ host, window, preferences: { text } }: MenuParts): Item[] {
  return [
    { label: text.open, click: () => window.show() },
    { label: text.tasks['top-up'], click: () => window.startTask('top-up') },
    { label: text.tasks.sync, click: () => host.wake() },
    separator,
    ...roleItems(text, 'quit'),
  ];
}

/** Sets up the menu bar, the tray and the menu of a right click, and keeps them in the reader's language. */
export function showMenus(parts: MenuParts): void {
  const { window, preferences } = parts;
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: version, iconPath: ICON });
  const tray = new Tray(nativeImage.createFromPath(ICON).resize({ width: isMac ? 18 : 32, quality: 'best' }));
  tray.on('click', () => window.show());
  app.on('will-quit', () => tray.destroy());

  preferences.onLanguage = () => {
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuBar(parts)));
    tray.setToolTip(preferences.text.trayHint);
    tray.setContextMenu(Menu.buildFromTemplate(trayMenu(parts)));
  };
  preferences.onLanguage();

  app.on('web-contents-created', (_created, contents) => {
    contents.on('context-menu', (_event, { isEditable, selectionText }) => {
      const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
      if (isEditable || selectionText) Menu.buildFromTemplate(roleItems(preferences.text, ...roles)).popup();
    });
  });
}
