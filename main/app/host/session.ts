import type { CallReply } from '../../../contract/bridge.ts';
import { errorBody, Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Identity } from '../../kernel/access/caller.ts';
import type { Log } from '../../platform/log.ts';

/** One caller's way to the books. */
export interface Session {
  identity: Identity;
  call(method: string, input: unknown): Promise<unknown>;
  subscribe(onChange: () => void): () => void;
}

/** For what a shell answers itself. The core decides for the methods of the books. */
export function requireOperator({ resellerId, actAs }: Pick<Identity, 'resellerId' | 'actAs'>): void {
  if (resellerId !== null || actAs !== undefined)
    throw new Refusal('forbidden', phrase('access.operatorOnly'));
}

/** A call's outcome as a value that can cross a transport. */
export async function replyTo(call: () => Promise<unknown>, log: Log): Promise<CallReply> {
  try {
    return { result: await call() };
  } catch (error) {
    if (!(error instanceof Refusal)) log.error({ error }, 'A call failed');
    return { error: errorBody(error) };
  }
}
