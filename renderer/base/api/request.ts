import type { ErrorBody } from '../../../contract/errors.ts';
import type { MethodName } from '../../../contract/methods.ts';
import { transport } from './transport.ts';

type Reply<Result> = { result: Result } | { error: ErrorBody };

/** One call, with no cache. A refusal comes as a value, so the customer's page need not load the core's phrases. */
export function request<Result>(method: MethodName, input: unknown, actAs?: number): Promise<Reply<Result>> {
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- The core answers as the contract says.
  return transport.call({ method, input, actAs }) as Promise<Reply<Result>>;
}

/** `crypto.randomUUID` is missing on plain HTTP origins. */
export function newRequestId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-');
}
