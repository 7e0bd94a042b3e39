import { existsSync } from 'node:fs';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { systemClock } from '../../platform/clock.ts';
import { writeDurably } from '../../platform/files/durable-file.ts';
import { Throttle } from '../../platform/throttle.ts';

/**
 * Keeps the desktop window locked until its password is typed.
 * If that is forgotten, deleting the file removes the lock.
 */
export class WindowLock {
  readonly file: string;
  readonly #folder: string;
  readonly #throttle = new Throttle(systemClock);
  #opened = false;

  constructor(folder: string) {
    this.#folder = folder;
    this.file = join(folder, 'window-password');
  }

  get hasPassword(): boolean {
    return existsSync(this.file);
  }

  get locked(): boolean {
    return !this.#opened && this.hasPassword;
  }

  engage(): void {
    this.#opened = false;
  }

  async open(password: string): Promise<void> {
    await this.#check(password, 'password');
    this.#opened = true;
  }

  async setPassword({ currentPassword = '', password }: Parsed<'lock.setPassword'>): Promise<void> {
    await this.#check(currentPassword, 'currentPassword');
    const { hashPassword } = await import('./hash-password.ts');
    const hash = await hashPassword(password ?? undefined);
    this.#opened = true;
    if (hash === undefined) return rm(this.file, { force: true });
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    return writeDurably(this.file, Buffer.from(hash));
  }

  async #check(password: string, field: string): Promise<void> {
    if (!this.hasPassword) return;
    const [{ passwordMatches }, hash] = await Promise.all([
      import('./attempts.ts'),
      readFile(this.file, 'utf8'),
    ]);
    if (!(await passwordMatches(this.#throttle, { username: 'window', address: null, password, hash }))) {
      throw new Refusal('invalid_input', phrase('signIn.wrongWindowPassword'), field);
    }
  }
}
