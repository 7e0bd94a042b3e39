import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MB } from '../../../contract/bytes.ts';
import { commandLine } from '../../support/command-line.ts';
import { base64 } from './support.ts';

test(
  'the command imports through a running app, whose large bodies are for signed-in imports only',
  { timeout: 90_000 },
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'tallywire-'));
    const cli = commandLine(folder);
    onTestFinished(async () => {
      await cli.stopAll();
      rmSync(folder, { recursive: true, force: true });
    });
    const key = await cli.init();
    const { address } = await cli.serve();
    const file = join(folder, 'sample.csv');

    writeFileSync(file, 'username;balance\nharbor;1,250\nnorth;much');
    const refused = await cli.run('import', 'resellers', file);
    expect(refused).toMatchObject({ code: 1, stdout: '' });
    expect(refused.stderr).toContain('--decimal-mark point (1250) or --decimal-mark comma (1.25)');
    expect(refused.stderr).toContain('Row 3, column B (balance): "much" is not a number.');

    writeFileSync(file, 'username;balance\nharbor;1,250');
    const command = ['import', 'resellers', file, '--decimal-mark', 'point'];
    expect(await cli.succeed(...command, '--dry-run')).toContain('"balance":"1250.00"');
    expect(await cli.succeed(...command)).toBe('Imported resellers: 1 new, 0 already in the books.\n');

    const body = JSON.stringify({ kind: 'resellers', file: base64(`username\nharbor${' '.repeat(4 * MB)}`) });
    const imported = await fetch(`${address}/api/v1/imports.run`, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}` },
      body,
    });
    expect(await imported.json()).toMatchObject({ added: 0, known: 1 });

    // The size is only announced. A server that refuses hangs up, which can cut off a client that is still sending.
    async function statusOf(method: string, bearer: string) {
      const headers = { authorization: `Bearer ${bearer}`, 'content-length': body.length };
      const outgoing = request(`${address}/api/v1/${method}`, { method: 'POST', headers, agent: false });
      const [response] = await once(outgoing.on('error', () => {}).end(), 'response');
      outgoing.destroy();
      return response.statusCode;
    }
    expect(await statusOf('imports.run', 'wrong')).toBe(401);
    expect(await statusOf('resellers.create', key)).toBe(413);
  },
);
