import { app, session } from 'electron';
import { APP_URL, DOWNLOADS_URL } from './protocol.ts';

/** For the "copy link" buttons. It cannot read the clipboard. */
const isAllowed = (permission: string) => permission === 'clipboard-sanitized-write';

/** Keeps every page on the app's own screens, with no other window and no device. */
export function confinePages(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => {
      const isReload = event.url.split('#')[0] === APP_URL;
      if (!isReload) event.preventDefault();
      if (event.url.startsWith(DOWNLOADS_URL)) contents.downloadURL(event.url);
    });
  });

  const pages = session.defaultSession;
  pages.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  pages.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  // The spell checker would fetch its dictionaries from the internet.
  pages.setSpellCheckerLanguages([]);
  pages.setSpellCheckerEnabled(false);
  // Panels are reached from the main process, so a page has no business on any network.
  pages.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    (_request, answer) => answer({ cancel: true }),
  );
}
