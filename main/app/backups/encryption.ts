import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto';
import { open, stat } from 'node:fs/promises';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { chunksOf, writePaced } from './paced-file.ts';

// docs/backups.md describes this format. Any change to it needs a new version.
const MAGIC = Buffer.from('TWBACKUP');
const VERSION = 1;
const SALT_AT = 12;
const NONCE_AT = 28;
const CHECK_AT = 40;
const HEADER_BYTES = 56;
const KEY_BYTES = 32;
const TAG_BYTES = 16;

/** scrypt's N, as a power of two, and its p. */
interface ScryptCost {
  logN: number;
  p: number;
}

/**
 * Uses only 32 MiB, which a busy server can spare. Eight rounds keep each guess at the passphrase expensive.
 */
const COST: ScryptCost = { logN: 15, p: 8 };

/**
 * The header is read before it can be authenticated, so the cost that it asks for is capped at 256 MiB and a
 * few seconds.
 */
const isBearable = ({ logN, p }: ScryptCost) => logN >= 14 && logN <= 18 && p >= 1 && p <= 8;

export const damagedBackup = (why: Phrase) =>
  new Refusal('invalid_input', phrase('backups.damaged', { why }), 'file');
const changed = () => damagedBackup(phrase('backups.changedSince'));
export const tooNew = () => new Refusal('invalid_input', phrase('backups.tooNew'), 'file');

/** `check` tells a wrong passphrase from a damaged file. */
function derive(
  passphrase: string,
  salt: Buffer,
  { logN, p }: ScryptCost,
): Promise<{ key: Buffer; check: Buffer }> {
  const length = KEY_BYTES + HEADER_BYTES - CHECK_AT;
  const options = { N: 2 ** logN, r: 8, p, maxmem: 2 ** 29 };
  return new Promise((resolve, reject) => {
    scrypt(passphrase.normalize('NFKC'), salt, length, options, (error, bytes) =>
      error
        ? reject(error)
        : resolve({ key: bytes.subarray(0, KEY_BYTES), check: bytes.subarray(KEY_BYTES) }),
    );
  });
}

export async function readPart(file: string, position: number, length: number): Promise<Buffer> {
  const handle = await open(file, 'r');
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

export async function isEncrypted(file: string): Promise<boolean> {
  return MAGIC.equals(await readPart(file, 0, MAGIC.length));
}

export async function encrypt(books: string, target: string, passphrase: string, keys: Buffer[]) {
  const [salt, nonce] = [randomBytes(NONCE_AT - SALT_AT), randomBytes(CHECK_AT - NONCE_AT)];
  const { key, check } = await derive(passphrase, salt, COST);
  const header = Buffer.concat([
    MAGIC,
    Buffer.of(VERSION, keys.length, COST.logN, COST.p),
    salt,
    nonce,
    check,
  ]);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(header);
  async function* encrypted() {
    yield Buffer.concat([header, cipher.update(Buffer.concat(keys))]);
    for await (const chunk of chunksOf(books)) yield cipher.update(chunk);
    yield Buffer.concat([cipher.final(), cipher.getAuthTag()]);
  }
  await writePaced(target, encrypted());
}

/** Gives the keys that it carries. If this throws, `books` must not be used. */
export async function decrypt(file: string, books: string, passphrase: string | undefined) {
  const header = await readPart(file, 0, HEADER_BYTES);
  const [version = 0, keyCount = 0, logN = 0, p = 0] = header.subarray(MAGIC.length);
  if (version > VERSION) throw tooNew();
  const start = HEADER_BYTES + keyCount * KEY_BYTES;
  const tagAt = (await stat(file)).size - TAG_BYTES;
  if (tagAt <= start) throw damagedBackup(phrase('backups.cutShort'));
  if (version !== VERSION || !isBearable({ logN, p })) throw changed();
  if (!passphrase) {
    throw new Refusal('invalid_input', phrase('backups.needsPassphrase'), 'passphrase');
  }
  const { key, check } = await derive(passphrase, header.subarray(SALT_AT, NONCE_AT), { logN, p });
  if (!check.equals(header.subarray(CHECK_AT))) {
    throw new Refusal('invalid_input', phrase('backups.wrongPassphrase'), 'passphrase');
  }

  const decipher = createDecipheriv('aes-256-gcm', key, header.subarray(NONCE_AT, CHECK_AT));
  decipher.setAAD(header).setAuthTag(await readPart(file, tagAt, TAG_BYTES));
  const keys = decipher.update(await readPart(file, HEADER_BYTES, start - HEADER_BYTES));
  async function* decrypted() {
    for await (const chunk of chunksOf(file, start, tagAt)) yield decipher.update(chunk);
  }
  await writePaced(books, decrypted());
  try {
    decipher.final();
  } catch {
    throw changed();
  }
  return Array.from({ length: keyCount }, (_, n) => keys.subarray(n * KEY_BYTES, (n + 1) * KEY_BYTES));
}
