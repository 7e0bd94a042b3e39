import type { z } from 'zod';
import { Refusal } from '../../contract/errors.ts';
import type { Access } from '../../contract/method.ts';
import { coreMethods, type CoreMethodName } from '../../contract/methods.ts';
import { phrase } from '../../contract/phrases/phrase.ts';
import { authorize, resolveCaller } from '../kernel/access/authorize.ts';
import type { Identity } from '../kernel/access/caller.ts';
import { visitorCaller } from '../kernel/access/visitor.ts';
import { parseInput } from '../kernel/calls/input.ts';
import { onceOnly } from '../kernel/calls/requests.ts';
import type { Prepared, TaskContext, UseCase, Handlers } from '../kernel/feature.ts';
import { transactorFor, type Runtime } from '../kernel/transactor.ts';
import type { Tx } from '../kernel/tx.ts';

type AnyInput = Record<string, unknown>;

interface AnyMethod {
  kind: 'query' | 'command' | 'task';
  access: Access;
  input: z.ZodType<AnyInput>;
  output: z.ZodType;
  whileSuspended?: true;
}

type AnyHandler = UseCase<Tx | TaskContext, AnyInput, unknown> | Prepared<AnyInput, unknown>;

const isMethod = (name: string): name is CoreMethodName => Object.hasOwn(coreMethods, name);

/** A call's whole way: validate, authorise, open the transaction, replay a known request, run the use case. */
export async function dispatch(
  runtime: Runtime & Pick<TaskContext, 'downloads'> & { handlers: Partial<Handlers> },
  identity: Identity,
  name: string,
  rawInput: unknown,
): Promise<unknown> {
  if (!isMethod(name))
    throw new Refusal('not_found', phrase('app.noSuchMethod', { name: name.slice(0, 100) }));
  const method: AnyMethod = coreMethods[name];
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- `Handlers` pairs each name with its types.
  const handler = runtime.handlers[name] as AnyHandler;
  const { requestId, ...input } = parseInput(method.input, rawInput ?? {});

  const transactor = transactorFor(runtime, async (db) => {
    // A public method always runs as a visitor, so that it cannot come to depend on the caller's rights.
    if (method.access === 'public') return visitorCaller(identity.address);
    const caller = await resolveCaller(db, identity);
    authorize(caller, method);
    return caller;
  });
  const authorizeNow = () => transactor.read(() => Promise.resolve());

  let run: (tx: Tx) => Promise<unknown>;
  if (typeof handler !== 'function') {
    // A query prepares only by reading, and each read authorises.
    if (method.kind !== 'query') await authorizeNow();
    run = await handler.prepare(input, transactor);
  } else if (method.kind === 'task') {
    await authorizeNow();
    const { services, store, downloads } = runtime;
    return handler({ ...transactor, services, store, downloads }, input);
  } else {
    run = (tx) => handler(tx, input);
  }

  if (method.kind === 'query') return transactor.read(run);
  const result = await transactor.write((tx) =>
    typeof requestId === 'string' ? onceOnly(tx, { requestId, name, method, input }, () => run(tx)) : run(tx),
  );
  if (typeof handler !== 'function') await handler.afterwards?.(input);
  return result;
}
