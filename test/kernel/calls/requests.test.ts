import { expect, test } from 'vitest';
import { z } from 'zod';
import { coreMethods } from '../../../contract/methods.ts';
import { secret, secretFields } from '../../../contract/secrets.ts';
import { sql } from '../../../main/platform/store/sql.ts';
import { openTestApp } from '../../support/app.ts';

const commands = Object.entries(coreMethods).filter(([, { kind }]) => kind === 'command');

/** The names of the fields that hold text, at any depth. */
function textFields(schema, io) {
  const names = new Set<string>();
  JSON.stringify(z.toJSONSchema(schema, { io, unrepresentable: 'any' }), (name, part) => {
    if ([part, ...(part?.anyOf ?? [])].some((each) => [each?.type].flat().includes('string')))
      names.add(name);
    return part;
  });
  return [...names];
}

test('a secret is found under wrappers, lists and unions, and its plain twin is not', () => {
  const plain = z.string();
  const schema = z.object({
    note: plain,
    pin: secret(plain).nullable().optional(),
    lines: z.array(z.union([z.object({ code: secret(plain) }), z.null()])),
  });
  expect(secretFields(schema)).toEqual(['pin', 'code']);
});

// 0.1.0 chose these by name. Its stored requests are recognised only while the contract marks the same.
test('the contract marks every input of a command that is named like a secret, and no other', () => {
  const namedLikeOne = commands.flatMap(([name, { input }]) =>
    textFields(input, 'input')
      .filter((field) => /password|passphrase|secret|token|proxyUrl/i.test(field))
      .map((field) => `${name} ${field}`),
  );
  const marked = commands.flatMap(([name, { input }]) =>
    secretFields(input).map((field) => `${name} ${field}`),
  );
  expect(namedLikeOne.length).toBeGreaterThan(10);
  expect(new Set(marked)).toEqual(new Set(namedLikeOne));
});

test('the contract marks every result of a command that is named like a secret', () => {
  const unmarked = commands.flatMap(([name, { output }]) =>
    textFields(output, 'output')
      .filter(
        (field) => /^(password|secret|token|link)$/.test(field) && !secretFields(output).includes(field),
      )
      .map((field) => `${name} ${field}`),
  );
  expect(unmarked).toEqual([]);
});

test('a kept result is sealed if it holds a secret, and is given again all the same', async () => {
  const app = await openTestApp();
  const request = { requestId: 'key', name: 'Sample key' };
  const { key } = await app.call('keys.create', request);
  await app.call('resellers.create', { requestId: 'plain', username: 'harbor' });
  const kept = await app.core.store.read((db) =>
    db.all(sql`SELECT result FROM requests ORDER BY request_id`),
  );
  expect(kept.map(({ result }) => result)).toEqual([
    expect.not.stringContaining(key),
    expect.stringContaining('harbor'),
  ]);
  expect(await app.call('keys.create', request)).toMatchObject({ key });
});
