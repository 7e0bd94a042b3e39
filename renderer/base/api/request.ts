import { Refusal } from '../../../contract/errors.ts';
import type { MethodName } from '../../../contract/methods.ts';
import { transport } from './transport.ts';

/** One call, with no cache. A refusal is thrown as a `Refusal`. */
export async function request<Result>(method: MethodName, input: unknown, actAs?: number): Promise<Result> {
  const reply = await transport.call({ method, input, actAs });
  if ('error' in reply) throw new Refusal(reply.error.code, reply.error.phrase, reply.error.field);
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- The core answers as the contract says.
  return reply.result as Result;
}

/** `crypto.randomUUID` is missing on plain HTTP origins. */
export function newRequestId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-');
}
