import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import type { Output } from '../../../contract/methods.ts';
import { sharingSetup, type SharingSetup } from '../../../contract/methods/window.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import type { Host } from '../../app/host/host.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { writeMachineFile } from '../../platform/files/machine-file.ts';
import { hasCode } from '../../platform/storage-errors.ts';
import { phraseOfError } from '../../platform/worded-error.ts';
import type { Server } from './server.ts';

/** The desktop's own server. Its setup lies beside the books, so that restoring them elsewhere opens no port. */
export class Sharing {
  readonly #host: Host;
  readonly #folder: string;
  readonly #file: string;
  readonly #inTurn = pLimit(1);
  #setup = sharingSetup.parse({});
  #server: Server | null = null;
  #problem: Phrase | null = null;

  constructor(host: Host, folder: string) {
    this.#host = host;
    this.#folder = folder;
    this.#file = join(folder, 'sharing.json');
  }

  state(): Promise<Output<'sharing.get'>> {
    return this.#inTurn(() => ({
      setup: this.#setup,
      addresses: this.#server?.addresses ?? [],
      ...worded('warning', this.#server?.warning ?? null),
      ...worded('problem', this.#problem),
    }));
  }

  /** Goes on as before the restart. A failure shows in Settings, and never keeps the app from opening. */
  resume(): Promise<void> {
    return this.#inTurn(async () => {
      try {
        this.#setup = sharingSetup.parse(JSON.parse(await readFile(this.#file, 'utf8')));
      } catch (error) {
        if (!hasCode(error, 'ENOENT'))
          this.#problem = phrase('server.sharingUnreadable', { file: this.#file });
        return;
      }
      await this.#runSaved();
    });
  }

  change(setup: SharingSetup): Promise<void> {
    return this.#inTurn(async () => {
      const meta = describeEdit(this.#setup, setup);
      try {
        await this.#run(setup);
        await mkdir(this.#folder, { recursive: true, mode: 0o700 });
        await writeMachineFile(this.#file, setup);
        this.#setup = setup;
      } catch (error) {
        await this.#runSaved();
        throw error;
      }
      if (meta.changed.length === 0) return;
      const sentence = meta.changed.includes('enabled')
        ? setup.enabled
          ? phrase('server.sharingOn')
          : phrase('server.sharingOff')
        : phrase('server.sharingChanged');
      await this.#host.auditSetting({ action: 'sharing_changed', sentence, meta });
    });
  }

  close(): Promise<void> {
    return this.#inTurn(() => this.#run({ ...this.#setup, enabled: false }));
  }

  async #runSaved(): Promise<void> {
    try {
      await this.#run(this.#setup);
    } catch (error) {
      this.#host.log.warn({ error }, 'Sharing did not start');
      this.#problem = phraseOfError(error);
    }
  }

  async #run({ enabled, ...options }: SharingSetup): Promise<void> {
    await this.#server?.close();
    this.#server = this.#problem = null;
    if (!enabled) return;
    // Loaded late: an owner who never shares pays nothing for it.
    const { startServer } = await import('./server.ts');
    this.#server = await startServer(this.#host, options);
  }
}
