import { BrowserWindow, ipcMain, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { channels } from '../../../contract/bridge.ts';
import { Refusal } from '../../../contract/errors.ts';
import { id } from '../../../contract/fields.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { replyTo } from '../../app/host/session.ts';
import { APP_URL } from './protocol.ts';
import { callFromWindow, type Desktop } from './window-calls.ts';

const callRequest = z.object({ method: z.string(), input: z.unknown().optional(), actAs: id.optional() });

const isFromApp = ({ senderFrame }: IpcMainInvokeEvent) =>
  senderFrame !== null && senderFrame.parent === null && senderFrame.url.startsWith(APP_URL);

/** The main process's end of the preload's bridge. */
export function serveBridge(desktop: Desktop): void {
  const { host } = desktop;
  ipcMain.handle(channels.call, (event, request: unknown) =>
    replyTo(async () => {
      if (!isFromApp(event)) throw new Refusal('forbidden', phrase('app.ownScreensOnly'));
      const call = callRequest.safeParse(request).data;
      if (!call) throw new Refusal('invalid_input', phrase('app.methodNeeded'));
      return callFromWindow(desktop, { ...call, input: call.input ?? {} });
    }, host.log),
  );

  host.owner().subscribe(() => {
    for (const window of BrowserWindow.getAllWindows()) window.webContents.send(channels.changed);
  });
}
