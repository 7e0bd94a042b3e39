import { z } from 'zod';

const secrets = z.registry();

/** Marks text that must never be stored as it is, such as a password. Wrappers such as `optional` may follow. */
export const secret = <Schema extends z.ZodString>(schema: Schema): Schema => {
  const marked = schema.clone();
  secrets.add(marked);
  return marked;
};

function partsOf(schema: z.core.$ZodType): readonly z.core.$ZodType[] {
  if (schema instanceof z.ZodArray) return [schema.element];
  if (schema instanceof z.ZodUnion) return schema.options;
  if (schema instanceof z.ZodPipe) return [schema.in, schema.out];
  if (schema instanceof z.ZodRecord) return [schema.valueType];
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapper ? [schema.unwrap()] : [];
}

/** The names of the fields, at any depth of `schema`, that hold a secret. */
export function secretFields(schema: z.core.$ZodType, field = ''): string[] {
  if (secrets.has(schema)) return [field];
  if (schema instanceof z.ZodObject) {
    return Object.entries<z.core.$ZodType>(schema.shape).flatMap(([name, inner]) =>
      secretFields(inner, name),
    );
  }
  return partsOf(schema).flatMap((part) => secretFields(part, field));
}
