// The core's English with its phrase beside it: in a result, and on a zod issue.
import { z } from 'zod';
import { verbatim, type Phrase, type Value } from './phrase.ts';
import { inEnglish } from './wording.ts';

const moneySchema = z.object({ amount: z.number(), unit: z.string(), decimals: z.int() });

// Values nest through a refinement, since a recursive schema would repeat its definitions all over the OpenAPI document.
const isValue = (value: unknown): value is Value => valueSchema.safeParse(value).success;

export const phraseSchema: z.ZodType<Phrase> = z.object({
  key: z.string(),
  values: z.record(z.string(), z.unknown().refine(isValue)).optional(),
});

const valueSchema: z.ZodType<Value> = z.union([
  z.string(),
  z.number(),
  moneySchema,
  phraseSchema,
  z.array(z.union([z.string(), phraseSchema])),
]);

type Pair<Field extends string, Text, Said> = Record<Field, Text> & Record<`${Field}Phrase`, Said>;

/** `...worded('sentence', said)` gives a view its `sentence` and `sentencePhrase`. */
export function worded<Field extends string>(field: Field, said: Phrase): Pair<Field, string, Phrase>;
export function worded<Field extends string>(
  field: Field,
  said: Phrase | null,
): Pair<Field, string | null, Phrase | null>;
export function worded(field: string, said: Phrase | null): Record<string, unknown> {
  return { [field]: said && inEnglish(said), [`${field}Phrase`]: said };
}

/** The zod shape of what `worded` gives. */
export function wordedShape<Field extends string>(field: Field): Pair<Field, z.ZodString, z.ZodType<Phrase>>;
export function wordedShape<Field extends string>(
  field: Field,
  nullable: 'nullable',
): Pair<Field, z.ZodNullable<z.ZodString>, z.ZodNullable<z.ZodType<Phrase>>>;
export function wordedShape(field: string, nullable?: 'nullable'): Record<string, z.ZodType> {
  return {
    [field]: nullable ? z.string().nullable() : z.string(),
    [`${field}Phrase`]: nullable ? phraseSchema.nullable() : phraseSchema,
  };
}

/** The message of a zod check, as in `.regex(form, saying(phrase('input.month')))`. */
export function saying(said: Phrase) {
  return {
    error(issue: object): string {
      // zod keeps only text as a message, but copies the issue's other properties.
      Object.assign(issue, { phrase: said });
      return inEnglish(said);
    },
  };
}

/** What `saying` left on the issue, or else zod's own message. */
export function phraseOfIssue(issue: z.core.$ZodIssue): Phrase {
  return ('phrase' in issue && phraseSchema.safeParse(issue.phrase).data) || verbatim(issue.message);
}
