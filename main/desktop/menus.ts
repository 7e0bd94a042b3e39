import { app, Menu, nativeImage, shell, Tray, type MenuItemConstructorOptions } from 'electron';
import { version, type Host } from '../host/host.ts';
import { logFile } from '../host/paths.ts';
import { ICON, showWindow } from './window.ts';

const isMac = process.platform === 'darwin';
const separator: MenuItemConstructorOptions = { type: 'separator' };

export function setApplicationMenu(host: Host, folder: string): void {
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: version, iconPath: ICON });
  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        { label: 'Sync Now', click: () => host.wake() },
        { label: 'Open Data Folder', click: () => void shell.openPath(folder) },
        separator,
        { role: 'close' },
        { role: 'quit', visible: !isMac },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'reload' },
        { role: 'toggleDevTools', visible: !app.isPackaged, enabled: !app.isPackaged },
        separator,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    {
      role: 'help',
      submenu: [
        { label: 'Show Log', click: () => shell.showItemInFolder(logFile(folder)) },
        { role: 'about', visible: !isMac },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
}

export function createTray(host: Host): Tray {
  const tray = new Tray(nativeImage.createFromPath(ICON).resize({ width: isMac ? 18 : 32, quality: 'best' }));
  tray.setToolTip('Tallywire keeps syncing with its window closed');
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: 'Open Tallywire', click: showWindow },
      { label: 'Sync Now', click: () => host.wake() },
      separator,
      { label: 'Quit and Stop Syncing', click: () => app.quit() },
    ]),
  );
  return tray.on('click', showWindow);
}
