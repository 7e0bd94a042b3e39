import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';

/** Both reject when the keychain is missing, refuses or stays silent. */
export interface Keychain {
  get(account: string): Promise<string | null>;
  set(account: string, secret: string): Promise<unknown>;
}

const SERVICE = 'Tallywire';
/** Long enough to type the password that unlocks it. */
const PATIENCE_MS = 30_000;

const CHILD_SCRIPT = `
  const [path, service, account, secret] = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
  const keytar = require(path);
  (secret ? keytar.setPassword(service, account, secret) : keytar.getPassword(service, account))
    .then((found) => process.stdout.write(found ?? ''));`;

/** A process cannot exit while keytar waits on a prompt that nobody sees, so a child does the waiting. */
function askInChild(patienceMs: number, account: string, secret?: string): Promise<string | null> {
  return new Promise((resolve, reject) => {
    const keytar = createRequire(import.meta.url).resolve('keytar');
    const child = execFile(
      process.execPath,
      ['--input-type=commonjs', '--eval', CHILD_SCRIPT],
      { timeout: patienceMs, killSignal: 'SIGKILL' },
      (error, found) => (error ? reject(error) : resolve(found || null)),
    );
    child.stdin?.on('error', reject).end(JSON.stringify([keytar, SERVICE, account, secret]));
  });
}

/** Electron cannot run a script as a child, and its user is there to see the prompt. */
async function askHere(patienceMs: number, account: string, secret?: string): Promise<string | null> {
  const { default: keytar } = await import('keytar');
  return Promise.race([
    secret
      ? keytar.setPassword(SERVICE, account, secret).then(() => null)
      : keytar.getPassword(SERVICE, account),
    setTimeout(patienceMs, null, { ref: false }).then(() => {
      throw new Error('The keychain did not answer.');
    }),
  ]);
}

export function systemKeychain(patienceMs = PATIENCE_MS): Keychain {
  const ask = process.versions.electron ? askHere : askInChild;
  return {
    get: (account) => ask(patienceMs, account),
    set: (account, secret) => ask(patienceMs, account, secret),
  };
}
