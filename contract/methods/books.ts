import { z } from 'zod';
import { displayCurrency } from '../currency.ts';
import { isTimeZone } from '../dates.ts';
import { done, id, name, nothing, text } from '../fields.ts';
import { command, query, task } from '../method.ts';
import { permission } from '../permissions.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying, phraseSchema } from '../phrases/worded.ts';
import { settingKey, settings } from '../settings.ts';
import { resellerKind } from './resellers.ts';

export const bookSetup = z.strictObject({
  name: name.default('My business'),
  /** A currency code or name, or what a credit stands for: days, units or licences. */
  unit: text(20).regex(/^[\p{L}\p{M}\p{Sc}][\p{L}\p{M}\p{Sc} ]*$/u, saying(phrase('input.unitLetters'))),
  decimals: z.int().min(0).max(6),
  zone: z
    .string()
    .max(64)
    .refine(isTimeZone, saying(phrase('input.timeZone'))),
});
export type BookSetup = z.infer<typeof bookSetup>;

const keySource = z.enum(['keychain', 'environment', 'file', 'memory']);
export const engine = z.enum(['better-sqlite3', 'sql.js']);

/** Served by the host, which exists before any books do. */
export const appMethods = {
  'app.status': query({
    summary: 'Say whether books are open, and whether they are the demo.',
    access: 'anyone',
    input: nothing,
    output: z.object({
      books: z.enum(['none', 'open', 'demo', 'broken']),
      /** Why broken books do not open. */
      problem: z.string().optional(),
      problemPhrase: phraseSchema.optional(),
      version: z.string(),
    }),
  }),
  'app.reopen': task({
    summary: 'Try again to open books that did not open.',
    access: 'operator',
    input: nothing,
    output: done,
  }),
  'app.createBooks': task({
    summary: 'Start new books. Refused where books exist.',
    access: 'operator',
    input: bookSetup,
    output: done,
  }),
  'app.openDemo': task({
    summary: 'Show sample books, kept in memory only.',
    access: 'operator',
    input: nothing,
    output: done,
  }),
  'app.closeDemo': task({
    summary: 'Discard the sample books and return to the real ones.',
    access: 'operator',
    input: nothing,
    output: done,
  }),
};

export const bookMethods = {
  'session.get': query({
    summary: 'Describe the books and the caller.',
    access: 'anyone',
    input: nothing,
    output: z.object({
      book: z.object(bookSetup.shape),
      /** Null for the operator. */
      reseller: z.object({ id, name: z.string(), kind: resellerKind, suspended: z.boolean() }).nullable(),
      /** The reseller's display currency. */
      currency: displayCurrency.nullable(),
      permissions: z.array(permission),
    }),
  }),
  'books.info': task({
    summary: 'Say how the books and their secrets are stored.',
    access: 'operator',
    input: nothing,
    output: z.object({
      engine: z.enum([...engine.options, 'postgres']),
      file: z.string().nullable(),
      keySource,
      /** Set once the books are slow on sql.js: their size, and the most that it opens. */
      outgrown: z.object({ bytes: z.int(), maxBytes: z.int() }).nullable(),
    }),
  }),
  'books.rename': command({
    summary: 'Change the name of the business.',
    access: 'operator',
    input: z.strictObject({ name }),
    output: done,
  }),
  'books.verify': query({
    summary: 'Recompute balances, usage totals and hash chains, and name the first bad row of each.',
    access: 'operator',
    input: nothing,
    output: z.object({
      ok: z.boolean(),
      problems: z.array(z.string()),
      problemPhrases: z.array(phraseSchema),
      entries: z.int(),
      auditRows: z.int(),
      /** Never set. It is here for programs that read it. */
      isMendable: z.literal(true).optional(),
    }),
  }),
  'books.mendSearch': task({
    summary: 'Does nothing, as a search needs no index. It answers for programs that call it.',
    access: 'operator',
    input: nothing,
    output: z.object({ mended: z.int() }),
  }),
  'settings.get': query({
    summary: 'Read every setting.',
    access: 'operator',
    input: nothing,
    output: settings,
  }),
  'settings.set': command({
    summary: 'Change one setting.',
    access: 'operator',
    input: z.strictObject({ key: settingKey, value: z.union([z.string(), z.number(), z.boolean()]) }),
    output: done,
  }),
};
