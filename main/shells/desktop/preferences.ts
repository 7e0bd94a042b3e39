import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { language, type Language } from '../../../contract/languages.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import { wordingFor } from '../../../contract/phrases/wording.ts';
import type { Log } from '../../platform/log.ts';
import { placement, type WindowPlacement } from './placement.ts';
import { persian } from './strings.fa.ts';
import { english, type Strings } from './strings.ts';

const stored = z.object({
  language: language.optional().catch(undefined),
  window: placement.optional().catch(undefined),
});

function readStored(file: string): z.infer<typeof stored> {
  try {
    return stored.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return {};
  }
}

/** What the shell remembers from one start to the next. A lost or damaged file costs only the defaults. */
export class Preferences {
  onLanguage: () => void = () => {};
  readonly #file: string;
  readonly #log: Log;
  readonly #systemLocale: () => string;
  #stored: z.infer<typeof stored>;

  constructor(file: string, log: Log, systemLocale: () => string) {
    this.#file = file;
    this.#log = log;
    this.#systemLocale = systemLocale;
    this.#stored = readStored(file);
  }

  /** The one that the screens last showed. */
  get #language(): Language {
    return this.#stored.language ?? language.catch('en').parse(this.#systemLocale().split('-')[0]);
  }

  get text(): Strings {
    return this.#language === 'fa' ? persian : english;
  }

  /** What the core says, in that language. */
  async say(said: Phrase): Promise<string> {
    return (await wordingFor({ language: this.#language, calendar: 'persian', digits: 'latn' })).say(said);
  }

  get window(): WindowPlacement | undefined {
    return this.#stored.window;
  }

  setLanguage(chosen: Language): void {
    if (chosen === this.#stored.language) return;
    this.#save({ language: chosen });
    this.onLanguage();
  }

  setWindow(window: WindowPlacement): void {
    this.#save({ window });
  }

  /** At once, as the process may be about to end. */
  #save(changes: z.infer<typeof stored>): void {
    this.#stored = { ...this.#stored, ...changes };
    try {
      writeFileSync(this.#file, JSON.stringify(this.#stored));
    } catch (error) {
      this.#log.warn({ error }, "The window's preferences could not be saved");
    }
  }
}
