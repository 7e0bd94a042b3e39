import { z } from 'zod';
import { DEFAULT_COLOUR } from '../colours.ts';
import { done, id, name, text } from '../fields.ts';
import { command, query } from '../method.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying } from '../phrases/worded.ts';

export const MAX_LOGO_KB = 256;
export const MAX_LOGO_BYTES = MAX_LOGO_KB * 1024;
/** Each way. */
export const MAX_LOGO_PIXELS = 1024;

export const brand = z.object({
  name: z.string(),
  colour: z.string(),
  /** For support. Empty when there is none. */
  phone: z.string(),
  /** A `data:` address of a PNG or JPEG. */
  logo: z.string().nullable(),
});
export type Brand = z.infer<typeof brand>;

/** By default the caller, which for the operator is the business. */
const whose = { resellerId: id.optional() };

export const brandingMethods = {
  'branding.get': query({
    summary: "Get the brand that a reseller's customers see: its own, or else the business's.",
    access: 'anyone',
    input: z.strictObject(whose),
    output: brand.extend({ own: z.boolean() }),
  }),
  'branding.set': command({
    summary: `Set a whole brand. The logo is a PNG or JPEG in base64, of at most ${MAX_LOGO_KB} KB and ${MAX_LOGO_PIXELS} pixels each way.`,
    access: 'anyone',
    input: z.strictObject({
      ...whose,
      name,
      colour: z
        .string()
        .trim()
        .toLowerCase()
        .regex(/^#[0-9a-f]{6}$/, saying(phrase('input.colour', { example: DEFAULT_COLOUR })))
        .default(DEFAULT_COLOUR),
      phone: text(40).default(''),
      logo: z
        .base64(saying(phrase('input.base64')))
        .nullable()
        .default(null),
    }),
    output: done,
  }),
  'branding.clear': command({
    summary: "Remove a brand. A reseller's customers then see the business's.",
    access: 'anyone',
    input: z.strictObject(whose),
    output: done,
  }),
};
