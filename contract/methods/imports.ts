import { z } from 'zod';
import { MB } from '../bytes.ts';
import { text } from '../fields.ts';
import { command } from '../method.ts';
import { phrase } from '../phrases/phrase.ts';
import { wordedShape, phraseSchema } from '../phrases/worded.ts';

export const MAX_IMPORT_BYTES = 10 * MB;
export const MAX_UNPACKED_BYTES = 64 * MB;
export const MAX_IMPORT_ROWS = 20_000;
export const MAX_IMPORT_COLUMNS = 100;
/** The file travels as base64, beside a few short options. */
export const MAX_IMPORT_BODY_BYTES = Math.ceil(MAX_IMPORT_BYTES / 3) * 4 + MB;
export const FILE_TOO_LARGE = phrase('imports.fileTooLarge', { mebibytes: MAX_IMPORT_BYTES / MB });

export const importKind = z.enum(['resellers', 'customers', 'configs', 'payments']);
export type ImportKind = z.infer<typeof importKind>;

/** Each kind's fields, in the order of its template. */
export const importFields = {
  resellers: ['username', 'name', 'parent', 'balance', 'phone', 'email', 'credit_limit'],
  customers: ['name', 'reseller', 'phone', 'email', 'note'],
  configs: [
    'username',
    'reseller',
    'plan',
    'panel',
    'traffic_gb',
    'expires',
    'status',
    'customer',
    'comment',
  ],
  payments: ['date', 'reseller', 'amount', 'paid_by', 'reference', 'note'],
} as const;
export type ImportField<Kind extends ImportKind = ImportKind> = (typeof importFields)[Kind][number];

export const codePage = z.enum(['windows-1252', 'windows-1251', 'windows-1256']);
export const encoding = z.enum(['utf-8', 'utf-16le', 'utf-16be', ...codePage.options]);
export const dateOrder = z.enum(['dmy', 'mdy', 'ymd']);
export const decimalMark = z.enum(['point', 'comma']);

/** Each settles what a file can leave open. */
export const importAnswers = z.strictObject({
  encoding: encoding.optional(),
  dateOrder: dateOrder.optional(),
  decimalMark: decimalMark.optional(),
  sheet: z.string().max(200).optional(),
});
export type ImportAnswers = z.infer<typeof importAnswers>;

const question = z.object({
  option: importAnswers.keyof(),
  ...wordedShape('message'),
  /** `reading` is what the doubtful value becomes with that answer. */
  choices: z.array(z.object({ value: z.string(), reading: z.string() })),
});
export type ImportQuestion = z.infer<typeof question>;

/** Rows count as a spreadsheet shows them, and a column is its letter and heading: `D (Balance)`. */
const problem = z.object({
  row: z.int().nullable(),
  column: z.string().nullable(),
  ...wordedShape('message'),
});
export type ImportProblem = z.infer<typeof problem>;

const importedRow = z.object({
  row: z.int(),
  outcome: z.enum(['new', 'known', 'refused']),
  /** By field, as understood. Only a dry run gives them. */
  values: z.record(z.string(), z.string()),
  /** Empty, with no phrase, where there is nothing to say. */
  remark: z.string(),
  remarkPhrase: phraseSchema.nullable(),
});

const importReport = z.object({
  headings: z.array(z.object({ letter: z.string(), text: z.string() })),
  /** The letter of the column that each field is read from. */
  columns: z.record(z.string(), z.string()),
  questions: z.array(question),
  problems: z.array(problem),
  notices: z.array(z.string()),
  noticePhrases: z.array(phraseSchema),
  rows: z.array(importedRow),
  added: z.int(),
  known: z.int(),
});
export type ImportReport = z.infer<typeof importReport>;

export const importMethods = {
  'imports.run': command({
    summary:
      'Import a CSV or XLSX file, whole or not at all. `dryRun` changes nothing and lists every row, problem and question.',
    access: 'operator',
    input: z.strictObject({
      kind: importKind,
      /** The file's bytes, in base64. */
      file: z.string(),
      dryRun: z.boolean().default(false),
      /** Overrides the guess for a field: a heading, a column's letter, or null to leave it out. */
      columns: z.record(text(40), text(200).nullable()).default({}),
      ...importAnswers.shape,
    }),
    output: importReport,
  }),
};
