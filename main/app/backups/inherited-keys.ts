import { join } from 'node:path';
import { z } from 'zod';
import { readMachineFile, writeMachineFile } from '../../platform/files/machine-file.ts';
import { keysOf, Secrets, type SecretKey } from '../../platform/secrets/secrets.ts';

// The keys that backups brought are kept sealed with this machine's key. So no row has to be sealed anew,
// and restored books equal the original.

const fileIn = (folder: string) => join(folder, 'secret.inherited');
const sealedKeys = (folder: string) => readMachineFile(fileIn(folder), z.array(z.string())) ?? [];

export function withInheritedKeys(folder: string, key: SecretKey): SecretKey {
  const secrets = new Secrets(key);
  const opened = sealedKeys(folder).flatMap((sealed) => secrets.unseal(sealed) ?? []);
  return { ...key, inherited: [...(key.inherited ?? []), ...opened.map((hex) => Buffer.from(hex, 'hex'))] };
}

export async function inheritKeys(folder: string, key: SecretKey, brought: Buffer[]): Promise<void> {
  const fresh = brought.filter((each) => !keysOf(key).some((known) => known.equals(each)));
  if (fresh.length === 0) return;
  const sealed = fresh.map((each) => new Secrets(key).seal(each.toString('hex')));
  await writeMachineFile(fileIn(folder), [...sealedKeys(folder), ...sealed]);
}
