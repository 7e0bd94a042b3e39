import type { z } from 'zod';
import { Refusal } from '../../../contract/errors.ts';

function describe(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is required';
  if (issue.code === 'invalid_type') {
    return issue.expected === 'int' ? 'must be a whole number' : `must be of type ${issue.expected}`;
  }
  if (issue.code === 'invalid_value') return `must be one of: ${issue.values.map(String).join(', ')}`;
  if (issue.code === 'invalid_format' && issue.format === 'datetime') {
    return 'must be a time with a zone, such as 2026-03-21T09:30:00Z';
  }
  if (issue.code === 'invalid_format' && issue.format === 'date') return 'must be a date such as 2026-03-21';
  if (issue.code === 'invalid_format' && issue.format === 'email') return 'must be an email address';
  if (issue.code === 'not_multiple_of') return `must be a multiple of ${issue.divisor}`;
  if (issue.code !== 'too_small' && issue.code !== 'too_big') return 'is not valid';
  const unit = issue.origin === 'string' ? ' characters' : issue.origin === 'array' ? ' items' : '';
  if (issue.code === 'too_big') return `must be at most ${issue.maximum}${unit}`;
  return unit && issue.minimum === 1 ? 'must not be empty' : `must be at least ${issue.minimum}${unit}`;
}

/** Checks a value against the contract, and refuses it by the name of its first bad field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown, name = 'The input') {
  const parsed = schema.safeParse(input, { error: describe });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue?.code === 'unrecognized_keys') {
    const field = [...issue.path, issue.keys[0]?.slice(0, 100)].join('.');
    throw new Refusal('invalid_input', `${field} is not a field of this method.`, field);
  }
  const field = issue?.path.join('.') || undefined;
  throw new Refusal('invalid_input', `${field ?? name} ${issue?.message}.`, field);
}
