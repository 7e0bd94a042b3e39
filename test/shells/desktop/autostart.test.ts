import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { autostartEntry } from '../../../main/shells/desktop/autostart.ts';
import { scratchFolder } from '../../support/scratch.ts';

test("a folder's name stays one argument of the autostart entry", () => {
  const file = join(scratchFolder(), 'autostart', 'tallywire.desktop');
  autostartEntry(file, ['/opt/My Apps/tallywire', '--data=/a "b" $c 5%\\d\nExec=e']).set(true);
  expect(readFileSync(file, 'utf8').match(/^Exec=.*/gm)).toEqual([
    String.raw`Exec="/opt/My Apps/tallywire" "--data=/a \\"b\\" \\$c 5%%\\\\d\nExec=e"`,
  ]);
});

test('an entry for other books, or one that the desktop disabled, counts as off', () => {
  const file = join(scratchFolder(), 'tallywire.desktop');
  const item = autostartEntry(file, ['tallywire', '--data=/one']);
  item.set(true);
  expect([item.isOn(), autostartEntry(file, ['tallywire', '--data=/two']).isOn()]).toEqual([true, false]);
  appendFileSync(file, 'Hidden=true\n');
  expect(item.isOn()).toBe(false);
});

test('an entry that cannot be written is refused with the cause', () => {
  const blocked = join(scratchFolder(), 'autostart');
  writeFileSync(blocked, '');
  expect(() => autostartEntry(join(blocked, 'tallywire.desktop'), ['tallywire']).set(true)).toThrow(
    /autostart entry cannot be changed: E/,
  );
});
