import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { writeDurably } from '../files/durable-file.ts';
import type { Keychain } from './keychain.ts';
import type { SecretKey } from './secrets.ts';

const KEY_BYTES = 32;
const VARIABLE = verbatim('TALLYWIRE_SECRET_KEY');

export interface KeySources {
  folder: string;
  /** The value of TALLYWIRE_SECRET_KEY. */
  fromEnvironment: string | undefined;
  keychain: Keychain;
  warn: (warning: Phrase) => void;
}

/** Finds the key that seals credentials, or makes it. Call it only while holding the folder's lock. */
export async function loadSecretKey({
  folder,
  fromEnvironment,
  keychain,
  warn,
}: KeySources): Promise<SecretKey> {
  if (fromEnvironment) {
    // Further keys, after commas, open what was sealed before the books were restored or moved.
    const [first = '', ...older] = fromEnvironment.split(',');
    const inherited = older.map((key) => decode(key, VARIABLE));
    return {
      bytes: decode(first, VARIABLE),
      source: 'environment',
      ...(older.length > 0 && { inherited }),
    };
  }

  const keyFile = join(folder, 'secret.key');
  if (existsSync(keyFile))
    return { bytes: decode(await readFile(keyFile, 'utf8'), verbatim(keyFile)), source: 'file' };

  // A file in the folder lists its keychain entries. That lets the folder be moved, and tells us that a key
  // exists even while the keychain is locked.
  const entriesFile = join(folder, 'secret.keychain');
  const entries = existsSync(entriesFile) ? ((await readFile(entriesFile, 'utf8')).match(/\S+/g) ?? []) : [];
  const bytes = randomBytes(KEY_BYTES);
  const newEntry = randomUUID();
  try {
    for (const entry of entries) {
      const found = await keychain.get(entry);
      if (found) return { bytes: decode(found, phrase('storage.keychainEntry')), source: 'keychain' };
    }
    // Always use a new entry name. A locked keychain can answer "none" for an entry that it has, and we must
    // not overwrite that key.
    await keychain.set(newEntry, bytes.toString('hex'));
  } catch {
    if (entries.length === 0) {
      await writePrivately(keyFile, bytes.toString('hex'));
      return { bytes, source: 'file' };
    }
    warn(phrase('storage.keychainLocked'));
    return { bytes, source: 'memory' };
  }

  await writePrivately(entriesFile, [...entries, newEntry].join('\n'));
  if (entries.length > 0) warn(phrase('storage.keychainLacksKey'));
  return { bytes, source: 'keychain' };
}

function decode(text: string, origin: Phrase): Buffer {
  const key = text.trim();
  if (/^[0-9a-f]{64}$/i.test(key)) return Buffer.from(key, 'hex');
  if (/^[\w+/-]{43}=?$/.test(key)) return Buffer.from(key, 'base64');
  throw new Refusal('invalid_input', phrase('storage.keyLength', { origin, length: KEY_BYTES }));
}

/** Whole or not at all, and on disk before anything is sealed with the key. */
function writePrivately(path: string, text: string): Promise<void> {
  return writeDurably(path, Buffer.from(`${text}\n`));
}
