import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { messageOf } from '../../platform/worded-error.ts';

/** The system's switch for starting the app at login. The system keeps it, as its user can change it there too. */
export interface LoginItem {
  isOn(): boolean;
  set(on: boolean): void;
}

/** A desktop entry escapes twice: as an argument, and then as a value. `%` would begin a field code. */
function quoted(word: string): string {
  const argument = word.replaceAll(/["`$\\]/g, '\\$&').replaceAll('%', '%%');
  return `"${argument.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}"`;
}

/** Linux desktops run every entry of their autostart folder. One that was edited or disabled there counts as off. */
export function autostartEntry(file: string, command: string[]): LoginItem {
  const entry = [
    '[Desktop Entry]',
    'Type=Application',
    'Name=Tallywire',
    'Icon=tallywire',
    `Exec=${command.map(quoted).join(' ')}`,
    '',
  ].join('\n');
  return {
    isOn: () => existsSync(file) && readFileSync(file, 'utf8') === entry,
    set(on) {
      try {
        if (!on) return rmSync(file, { force: true });
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, entry);
      } catch (error) {
        throw new Refusal('storage', phrase('app.autostartFailed', { cause: messageOf(error) }));
      }
    },
  };
}
