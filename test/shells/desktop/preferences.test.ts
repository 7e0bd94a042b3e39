import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { silentLog } from '../../../main/platform/log.ts';
import { Preferences } from '../../../main/shells/desktop/preferences.ts';
import { callFromWindow } from '../../../main/shells/desktop/window-calls.ts';
import { WindowLock } from '../../../main/trade/sign-in/window-lock.ts';
import { scratchFolder } from '../../support/scratch.ts';

const open = (file, locale = 'en-GB') => new Preferences(file, silentLog, () => locale);

test("the shell speaks the system's language until the screens name theirs, even while locked", async () => {
  const file = join(scratchFolder(), 'desktop.json');
  expect(open(file, 'fa-IR').text.screens.settings).toBe('تنظیمات');
  const preferences = open(file);
  expect(preferences.text.screens.settings).toBe('Settings');

  const lock = new WindowLock(dirname(file));
  writeFileSync(lock.file, 'A sample hash');
  const choose = (language) =>
    callFromWindow({ preferences, lock }, { method: 'app.setLanguage', input: { language } });
  await choose('fa');
  await expect(choose('xx')).rejects.toMatchObject({ code: 'invalid_input', field: 'language' });
  expect(open(file).text.screens.settings).toBe('تنظیمات');
});

test("the core's own text follows the shell's language", async () => {
  const file = join(scratchFolder(), 'desktop.json');
  const said = phrase('access.noReseller', { id: 7 });
  expect(await open(file).say(said)).toBe('There is no reseller 7.');
  expect(await open(file, 'fa-IR').say(said)).toMatch(/^نماینده.*7.* وجود ندارد\.$/);
});

test('a damaged file costs only what is damaged', () => {
  const file = join(scratchFolder(), 'desktop.json');
  writeFileSync(file, '{"language":"fa","window":{"x":"far"}}');
  expect(open(file)).toMatchObject({ window: undefined, text: { screens: { settings: 'تنظیمات' } } });
  writeFileSync(file, '{"langu');
  expect(open(file).text.screens.settings).toBe('Settings');
});
