import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';

export interface SecretKey {
  /** 32 bytes. */
  bytes: Buffer;
  source: 'keychain' | 'environment' | 'file' | 'memory';
  /** Keys that came with restored backups. They only unseal. */
  inherited?: Buffer[];
}

export const keysOf = ({ bytes, inherited = [] }: SecretKey) => [bytes, ...inherited];

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts credentials for the books with AES-256-GCM, under a key that is kept outside them. */
export class Secrets {
  readonly key: SecretKey;

  constructor(key: SecretKey) {
    this.key = key;
  }

  seal(secret: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.key.bytes, nonce);
    const body = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString('base64');
  }

  /** Null when it was sealed with another key, as in books brought from another machine. */
  unseal(sealed: string): string | null {
    const bytes = Buffer.from(sealed, 'base64');
    for (const key of keysOf(this.key))
      try {
        const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES));
        decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
        const body = bytes.subarray(NONCE_BYTES + TAG_BYTES);
        return Buffer.concat([decipher.update(body), decipher.final()]).toString('utf8');
      } catch {
        continue;
      }
    return null;
  }

  /** Lets two secrets be compared, without giving someone who has the books a hash to guess at. */
  digest(secret: string): string {
    return createHmac('sha256', this.key.bytes).update(secret).digest('base64');
  }
}
