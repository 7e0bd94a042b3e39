import { z } from 'zod';

function unwrapped(schema: z.core.$ZodType): z.core.$ZodType {
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapper ? unwrapped(schema.unwrap()) : schema;
}

/**
 * What the contract allows in one field of a method's input. It takes the method rather than its name, so that
 * a screen loads only the part of the contract that it uses.
 */
export function limitsOf<Shape extends z.ZodRawShape>(
  method: { input: { shape: Shape } },
  field: keyof Shape & string,
) {
  const schema = method.input.shape[field] ?? z.never();
  const inner = unwrapped(schema);
  return {
    maxLength: inner instanceof z.ZodString ? (inner.maxLength ?? undefined) : undefined,
    max: (inner instanceof z.ZodNumber ? inner.maxValue : null) ?? Infinity,
    accepts: (value: unknown) => z.safeParse(schema, value).success,
  };
}
