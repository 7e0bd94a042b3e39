import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createLog, MAX_LOG_BYTES } from '../../main/host/log.ts';
import { scratchFolder } from './scratch.ts';

test('secrets in details and on errors stay out of the log', () => {
  const file = join(scratchFolder(), 'test.log');
  const error = Object.assign(new Error('Panel said no'), { config: { data: 'password=hunter2' } });
  createLog(() => file).error({ error, key: 'hunter2', input: { password: 'hunter2' } }, 'Failed');
  expect(readFileSync(file, 'utf8')).toContain('Panel said no');
  expect(readFileSync(file, 'utf8')).not.toContain('hunter2');
});

test('a full log is set aside and a new one begun', () => {
  const folder = scratchFolder();
  const file = join(folder, 'test.log');
  writeFileSync(file, Buffer.alloc(MAX_LOG_BYTES));
  createLog(() => file).info({}, 'Next');
  expect(readdirSync(folder)).toEqual(['test.log', 'test.log.1']);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ level: 'info', msg: 'Next' });
});
