import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { wording } from '../text/wording.ts';

/** Of `FIELD must be ...`, the part after the field's name in the API. */
function problemOf({ phrase: { key, values } }: Refusal): Phrase | undefined {
  const problem = key === 'input.invalid' && values?.problem;
  return typeof problem === 'object' && 'key' in problem ? problem : undefined;
}

/** The name says nothing beside the field's label. */
export function withoutName(refusal: Refusal): string {
  const problem = problemOf(refusal);
  if (!problem) return wording().say(refusal.phrase);
  const shown = `${wording().say(problem)}.`;
  return shown.charAt(0).toUpperCase() + shown.slice(1);
}

/** With no field to stand beside, `funding.creditLimit must…` reads `Credit limit must…`. */
export function withNameInWords(refusal: Refusal): Refusal {
  const problem = problemOf(refusal);
  const name = refusal.field?.split('.').findLast((part) => !/^\d+$/.test(part));
  if (!problem || !name) return refusal;
  const field = wording().label(name.replace(/Id$/, ''));
  return new Refusal(refusal.code, phrase('input.invalid', { field, problem }));
}
