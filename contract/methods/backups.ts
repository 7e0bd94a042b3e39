import { z } from 'zod';
import { done, nothing } from '../fields.ts';
import { query, task } from '../method.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying, wordedShape } from '../phrases/worded.ts';

const MIN_PASSPHRASE = 8;

const path = z
  .string()
  .min(1)
  .max(1000)
  .regex(/^\P{Cc}*$/u, saying(phrase('input.controlCharacters')));
const passphrase = z.string().max(1000);
const newPassphrase = passphrase.min(
  MIN_PASSPHRASE,
  saying(phrase('input.passphraseLength', { least: MIN_PASSPHRASE })),
);
const source = z.strictObject({ file: path, passphrase: passphrase.optional() });

export const backupSchedule = z.object({
  /** 0 turns automatic backups off. */
  everyHours: z.int().min(0).max(720),
  /** How many automatic backups stay. */
  keep: z.int().min(1).max(1000),
});

export const backupOutcome = z.object({
  at: z.string(),
  file: z.string().nullable(),
  ...wordedShape('error', 'nullable'),
});

export const backupFile = z.object({
  file: z.string(),
  /** `replaced`: the books as they were before a restore. */
  kind: z.enum(['auto', 'manual', 'replaced']),
  at: z.string(),
  bytes: z.int(),
  encrypted: z.boolean(),
});
export type BackupFile = z.infer<typeof backupFile>;

const backupContents = z.object({
  file: z.string(),
  name: z.string(),
  unit: z.string(),
  decimals: z.int(),
  zone: z.string(),
  lastChangeAt: z.string(),
  resellers: z.int(),
  configs: z.int(),
  panels: z.int(),
  entries: z.int(),
  /** The sum of the wallets. */
  creditOutstanding: z.int(),
  /** Passwords and card codes that neither this machine's key nor the backup's opens. */
  lockedSecrets: z.int(),
});
export type BackupContents = z.infer<typeof backupContents>;

/** Served by the host, as they must work with no books, or damaged ones. Paths are on the host's machine. */
export const backupMethods = {
  'backups.status': query({
    summary: 'Give the schedule, the last result and the newest backups.',
    access: 'operator',
    input: nothing,
    output: backupSchedule.extend({
      folder: z.string(),
      encrypted: z.boolean(),
      last: backupOutcome.nullable(),
      files: z.array(backupFile),
      /** Panels that get no changes, as they have not been read since a restore. */
      unreadPanels: z.int(),
      /** The shell has a dialog for `backups.browse`. */
      canBrowse: z.boolean(),
    }),
  }),
  'backups.configure': task({
    summary: 'Change the schedule, folder or passphrase. A null passphrase turns encryption off.',
    access: 'operator',
    input: z.strictObject({
      ...backupSchedule.partial().shape,
      folder: path.optional(),
      passphrase: newPassphrase.nullable().optional(),
    }),
    output: done,
  }),
  'backups.run': task({
    summary: 'Make a backup and check it: in the backup folder, or as a new file.',
    access: 'operator',
    input: z.strictObject({ file: path.optional(), passphrase: newPassphrase.optional() }),
    output: backupContents,
  }),
  'backups.inspect': task({
    summary: 'Check a backup and say what it holds. Nothing changes.',
    access: 'operator',
    input: source,
    output: backupContents,
  }),
  'backups.newestGood': query({
    summary: 'Find the newest backup in the backup folder that opens and verifies.',
    access: 'operator',
    input: nothing,
    output: z.object({ backup: backupContents.nullable() }),
  }),
  'backups.restore': task({
    summary: 'Replace the books with a backup, and keep the present ones as a safety copy.',
    access: 'operator',
    input: source,
    output: backupContents.extend({ safetyCopy: z.string().nullable() }),
  }),
  'backups.browse': task({
    summary: "Ask for a folder or a file in the desktop's own dialog.",
    access: 'operator',
    input: z.strictObject({ kind: z.enum(['folder', 'file']) }),
    output: z.object({ path: z.string().nullable() }),
  }),
};
