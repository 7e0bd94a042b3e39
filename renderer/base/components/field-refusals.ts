import { Refusal } from '../../../contract/errors.ts';
import { isolate } from '../../../contract/translator.ts';
import { coreText } from '../text/core-text.ts';

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** The core starts a message with the field's name in the API. This is what follows, in the reader's language. */
function afterName(shown: string, field: string): string | undefined {
  const name = [field, isolate(field)].find((start) => shown.startsWith(`${start} `));
  return name && shown.slice(name.length + 1);
}

/** Drops the field's API name from a message that is shown beside the field's label. */
export function withoutName(message: string, field: string): string {
  const shown = coreText(message);
  const rest = afterName(shown, field);
  return rest ? capitalised(rest) : shown;
}

/** With no field to stand beside, `funding.creditLimit must…` reads `Credit limit must…`. */
export function withNameInWords({ code, message }: Refusal, field: string): Refusal {
  const rest = afterName(coreText(message), field);
  if (!rest) return new Refusal(code, message);
  const name = field.split('.').findLast((part) => !/^\d+$/.test(part)) ?? field;
  const words = name.replace(/Id$/, '').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return new Refusal(code, `${capitalised(coreText(words, 'word'))} ${rest}`);
}
