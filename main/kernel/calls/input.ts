import type { z } from 'zod';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { phraseOfIssue, saying } from '../../../contract/phrases/worded.ts';

function describe(issue: z.core.$ZodRawIssue): Phrase {
  if (issue.input === undefined) return phrase('input.required');
  if (issue.code === 'invalid_type') {
    return issue.expected === 'int'
      ? phrase('input.wholeNumber')
      : phrase('input.ofType', { expected: issue.expected });
  }
  if (issue.code === 'invalid_value') return phrase('input.oneOf', { values: issue.values.map(String) });
  if (issue.code === 'invalid_format' && issue.format === 'datetime') {
    return phrase('input.instant');
  }
  if (issue.code === 'invalid_format' && issue.format === 'date') return phrase('input.day');
  if (issue.code === 'invalid_format' && issue.format === 'email') return phrase('input.email');
  if (issue.code === 'not_multiple_of') return phrase('input.multipleOf', { divisor: issue.divisor });
  if (issue.code !== 'too_small' && issue.code !== 'too_big') return phrase('input.notValid');
  const unit = issue.origin === 'string' ? 'Characters' : issue.origin === 'array' ? 'Items' : '';
  if (issue.code === 'too_big') return phrase(`input.atMost${unit}`, { maximum: Number(issue.maximum) });
  if (unit && issue.minimum === 1) return phrase('input.empty');
  return phrase(`input.atLeast${unit}`, { minimum: Number(issue.minimum) });
}

/** Checks a value against the contract, and refuses it by the name of its first bad field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown, name?: string) {
  const parsed = schema.safeParse(input, { error: (issue) => saying(describe(issue)).error(issue) });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue?.code === 'unrecognized_keys') {
    const field = [...issue.path, issue.keys[0]?.slice(0, 100)].join('.');
    throw new Refusal('invalid_input', phrase('input.unknownField', { field }), field);
  }
  const field = issue?.path.join('.') || undefined;
  const subject = field ?? name;
  const problem = issue ? phraseOfIssue(issue) : phrase('input.notValid');
  const reason =
    subject === undefined
      ? phrase('input.invalidAsWhole', { problem })
      : phrase('input.invalid', { field: subject, problem });
  throw new Refusal('invalid_input', reason, field);
}
