import { z } from 'zod';
import { MAX_BYTES } from './bytes.ts';
import { MAX_AMOUNT } from './money.ts';
import { phrase } from './phrases/phrase.ts';
import { saying } from './phrases/worded.ts';

export const MAX_PAGE = 1000;
export const MAX_BULK = 1000;

export const id = z.int().min(1).max(2_147_483_647);
export const ids = z.array(id).min(1).max(MAX_BULK);
export const price = z.int().min(0).max(MAX_AMOUNT);
export const positiveAmount = z.int().min(1).max(MAX_AMOUNT);
/** Panels read zero as unlimited, so a limit is never zero. */
export const positiveBytes = z.int().min(1).max(MAX_BYTES);
export const percent = z.number().min(0).max(100).multipleOf(0.01);

const inSupportedYears = (value: string) => value >= '1971' && value < '2100';
const supportedYears = saying(phrase('input.supportedYears'));
export const instant = z.iso.datetime({ offset: true }).refine(inSupportedYears, supportedYears);
/** A whole day in the book's zone. */
export const day = z.iso.date().refine(inSupportedYears, supportedYears);
/** Both ends are included. */
export const dayRange = { from: day.optional(), to: day.optional() };

/** SQLite cuts text at a NUL and rewrites a lone surrogate, which would break a row's hash. */
export const text = (max: number) =>
  z
    .string()
    .trim()
    .max(max)
    .regex(
      // oxlint-disable-next-line no-control-regex
      /^[^\u0000-\u0008\u000b\u000c\u000e-\u001f\p{Surrogate}]*$/u,
      saying(phrase('input.controlCharacters')),
    );
export const name = text(100).min(1);
export const note = text(500);
export const search = text(200).optional();

export const nothing = z.strictObject({});
export const byId = z.strictObject({ id });
export const done = z.object({});
export const created = z.object({ id });
export const preparedFile = z.object({ token: z.string(), fileName: z.string() });

export const paging = {
  limit: z.int().min(1).max(MAX_PAGE).default(100),
  offset: z.int().min(0).default(0),
};
export const sorting = <const Keys extends readonly [string, ...string[]]>(...keys: Keys) => ({
  sort: z.enum(keys).optional(),
  descending: z.boolean().optional(),
});
export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({
    items: z.array(item),
    total: z.int(),
    /** A long list is counted only some way past the page. Then there are more rows than `total`. */
    hasMore: z.literal(true).optional(),
  });
