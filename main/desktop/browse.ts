import { BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import type { Browse } from '../backups/handlers.ts';

export const browse: Browse = async (kind) => {
  const options: OpenDialogOptions = {
    properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  };
  const [window] = BrowserWindow.getAllWindows();
  const { filePaths } = await (window
    ? dialog.showOpenDialog(window, options)
    : dialog.showOpenDialog(options));
  return filePaths[0] ?? null;
};
