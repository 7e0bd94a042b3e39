import { BrowserWindow, dialog, session, type OpenDialogOptions } from 'electron';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import type { Browse } from '../../app/backups/handlers.ts';
import { messageOf, phraseOfError } from '../../platform/worded-error.ts';
import type { Preferences } from './preferences.ts';

const title = 'Tallywire';

/** The native dialogs. */
export class Dialogs {
  readonly #preferences: Preferences;

  constructor(preferences: Preferences) {
    this.#preferences = preferences;
  }

  get #text() {
    return this.#preferences.text.dialogs;
  }

  readonly browse: Browse = async (kind) => {
    const options: OpenDialogOptions = {
      title: this.#text[kind],
      buttonLabel: this.#text.choose,
      properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
    };
    const [window] = BrowserWindow.getAllWindows();
    const { filePaths } = await (window
      ? dialog.showOpenDialog(window, options)
      : dialog.showOpenDialog(options));
    return filePaths[0] ?? null;
  };

  /** Chromium opens the dialog for a download by itself. */
  labelDownloads(): void {
    session.defaultSession.on('will-download', (_event, item) =>
      item.setSaveDialogOptions({ title: this.#text.save, buttonLabel: this.#text.save }),
    );
  }

  async warn(cause: Phrase): Promise<void> {
    const { warning, ok } = this.#text;
    const detail = await this.#preferences.say(cause);
    await dialog.showMessageBox({ type: 'warning', title, message: warning, detail, buttons: [ok] });
  }

  async askToRetry(error: unknown, folder: string): Promise<boolean> {
    const { cannotOpen, dataFolder, retry, quit } = this.#text;
    const cause = await this.#preferences.say(phraseOfError(error));
    const { response } = await dialog.showMessageBox({
      type: 'error',
      title,
      message: cannotOpen,
      detail: `${cause}\n\n${dataFolder}:\n${folder}`,
      buttons: [retry, quit],
      cancelId: 1,
    });
    return response === 0;
  }

  /** Works before Electron is ready too. */
  showFatal(error: unknown): void {
    dialog.showErrorBox(this.#text.mustStop, messageOf(error));
  }
}
