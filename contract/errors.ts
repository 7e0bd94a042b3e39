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

/** The one `unauthenticated` message that has no reason to show. */
export const NOT_SIGNED_IN = 'Sign in, or send "Authorization: Bearer KEY".';

export interface ErrorBody {
  code: ErrorCode;
  message: string;
  /** The input field to show the message beside. */
  field?: string;
}

/** A refusal whose message is written for the person who made the call. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, field?: string) {
    super(message);
    this.name = 'Refusal';
    this.code = code;
    this.field = field;
  }
}

/** What may cross a transport. Other errors can hold paths or SQL, so they stay in the log. */
export function errorBody(error: unknown): ErrorBody {
  if (!(error instanceof Refusal)) {
    return { code: 'internal', message: 'Something went wrong. The log has the details.' };
  }
  const { code, message, field } = error;
  return field === undefined ? { code, message } : { code, message, field };
}
