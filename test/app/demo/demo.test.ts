import { expect, onTestFinished, test } from 'vitest';
import { openDemo } from '../../../main/app/demo/demo.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';

test('the demo is a whole year of trade in memory, whose traffic moves and which reaches no real panel', async () => {
  const core = await openDemo();
  onTestFinished(() => core.close());
  expect(await core.call(OPERATOR, 'books.verify', {})).toMatchObject({ problems: [] });
  expect(await core.call(OPERATOR, 'books.info', {})).toMatchObject({ file: null });
  const { months } = await core.call(OPERATOR, 'dashboard.get', {});
  expect(months.slice(0, -1).filter(({ total }) => total > 0)).toHaveLength(11);

  const used = async () =>
    (await core.call(OPERATOR, 'configs.list', {})).items.reduce((sum, config) => sum + config.usedBytes, 0);
  const before = await used();
  await core.call(OPERATOR, 'sync.run', {});
  expect(await used()).toBeGreaterThan(before);

  const real = {
    kind: 'marzban',
    name: 'Real',
    url: 'http://127.0.0.1:1',
    username: 'admin',
    password: 'sample',
  };
  await expect(core.call(OPERATOR, 'panels.add', real)).rejects.toThrow(/kind must be one of: demo/);
});
