import { join } from 'node:path';
import { app } from 'electron';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { appRoot, systemFolders } from '../../app/paths.ts';
import { autostartEntry, type LoginItem } from './autostart.ts';

/** Starts this copy of the app on these books, in the tray. */
export function loginItemFor(folder: string): LoginItem {
  const args = [...(app.isPackaged ? [] : [appRoot]), `--data=${folder}`, '--hidden'];
  if (process.platform === 'darwin') return macLoginItem(app.isPackaged && folder === systemFolders.data);
  if (process.platform === 'win32') return windowsLoginItem(args);
  // An AppImage runs from a folder that is gone once it quits.
  const program = process.env.APPIMAGE || process.execPath;
  const switches = app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : [];
  const file = join(app.getPath('appData'), 'autostart', 'tallywire.desktop');
  return autostartEntry(file, [program, ...args, ...switches]);
}

/** macOS passes no `--hidden`, but can be asked. */
export const wasOpenedByMacLogin = () =>
  process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin;

function macLoginItem(needsNoArguments: boolean): LoginItem {
  return {
    isOn: () => needsNoArguments && app.getLoginItemSettings().openAtLogin,
    set(openAtLogin) {
      if (!needsNoArguments) throw new Refusal('conflict', phrase('app.macLoginItem'));
      app.setLoginItemSettings({ openAtLogin });
    },
  };
}

function windowsLoginItem(args: string[]): LoginItem {
  const command = { path: process.execPath, args };
  return {
    isOn: () => app.getLoginItemSettings(command).openAtLogin,
    set: (openAtLogin) => app.setLoginItemSettings({ ...command, openAtLogin }),
  };
}
