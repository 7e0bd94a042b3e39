import { phrase, type Phrase } from './phrases/phrase.ts';
import { inEnglish } from './phrases/wording.ts';

/** Every way a call can be refused, with its one HTTP status. */
export const errorStatus = {
  invalid_input: 400,
  unauthenticated: 401,
  insufficient_funds: 402,
  forbidden: 403,
  suspended: 403,
  not_found: 404,
  conflict: 409,
  no_books: 409,
  too_large: 413,
  max_depth: 422,
  plan_unavailable: 422,
  limit_reached: 422,
  panel_error: 424,
  too_many_requests: 429,
  internal: 500,
  storage: 507,
} as const;

export type ErrorCode = keyof typeof errorStatus;

/** The refusal for a caller who is simply not signed in. Every other `unauthenticated` one gives a reason to show. */
export const NOT_SIGNED_IN = phrase('access.notSignedIn');

export interface ErrorBody {
  code: ErrorCode;
  /** The phrase in English. */
  message: string;
  phrase: Phrase;
  /** The input field to show the message beside. */
  field?: string;
}

/** A refusal whose message is written for the person who made the call. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  readonly field: string | undefined;
  readonly phrase: Phrase;

  constructor(code: ErrorCode, reason: Phrase, field?: string) {
    super(inEnglish(reason));
    this.phrase = reason;
    this.name = 'Refusal';
    this.code = code;
    this.field = field;
  }
}

/** Reads `FIELD must be ...`. A form shows only the problem, beside the field. */
export function invalidField(field: string, problem: Phrase): Refusal {
  return new Refusal('invalid_input', phrase('input.invalid', { field, problem }), field);
}

/** The error as it is sent to a caller. Errors other than refusals can hold paths or SQL, so they are only logged. */
export function errorBody(error: unknown): ErrorBody {
  const refusal = error instanceof Refusal ? error : new Refusal('internal', phrase('app.internalError'));
  const { code, message, field } = refusal;
  return { code, message, phrase: refusal.phrase, ...(field !== undefined && { field }) };
}
