import { keepPreviousData, QueryClient, QueryObserver, skipToken, useQuery } from '@tanstack/react-query';
import { NOT_SIGNED_IN, Refusal } from '../../../contract/errors.ts';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { Input, MethodName, Methods, Output } from '../../../contract/methods.ts';
import { pacedRefresh } from './refresh.ts';
import { request as requestAs } from './request.ts';
import { setShutOut } from './shut-out.ts';
import { transport } from './transport.ts';

type QueryName = {
  [Name in MethodName]: Methods[Name]['kind'] extends 'query' ? Name : never;
}[MethodName];
/** These are tasks, but change nothing. */
type ReadName = QueryName | 'books.info' | 'reports.view' | 'billing.survey';
export type CommandName = Exclude<MethodName, QueryName>;
export type ListName = { [Name in QueryName]: Output<Name> extends Page<unknown> ? Name : never }[QueryName];
export type RowOf<Name extends ListName> =
  Output<Name> extends Page<infer Row> ? Row & { id: number } : never;
export interface Page<Row> {
  items: Row[];
  total: number;
  /** The list goes on past `total`. */
  hasMore?: true;
}

export const queryClient = new QueryClient({
  // The core is local: it answers with the network down, and it announces its changes.
  defaultOptions: {
    queries: { networkMode: 'always', retry: false, staleTime: 30_000 },
    mutations: { networkMode: 'always' },
  },
});

let actAs: number | undefined;

export const isActing = () => actAs !== undefined;

/** Starts over on the dashboard with nothing cached: as a reseller, or by default as oneself. */
export function restartAs(resellerId?: number): void {
  actAs = resellerId;
  window.location.hash = '/';
  // Drops the screens' queries first, so that the reset refetches only the status.
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'app.status' });
  void queryClient.resetQueries();
}

async function request<Result>(method: MethodName, input: unknown): Promise<Result> {
  const reply = await requestAs<Result>(method, input, actAs);
  if ('result' in reply) return reply.result;
  const { code, phrase, field } = reply.error;
  if (code === 'unauthenticated') setShutOut({ reason: phrase.key === NOT_SIGNED_IN.key ? null : phrase });
  throw new Refusal(code, phrase, field);
}

export function read<Name extends ReadName>(method: Name, input: Input<Name>) {
  return request<Output<Name>>(method, input);
}

export function readPage<Name extends ListName>(method: Name, input: object) {
  return request<Page<RowOf<Name>>>(method, input);
}

/** Reads a list to its end. A row that a new one pushed onto the next page is kept once. */
export async function readAll<Name extends ListName>(method: Name, input: object, signal?: AbortSignal) {
  const rows = new Map<number, RowOf<Name>>();
  for (let offset = 0, total = 1; offset < total; offset += MAX_PAGE) {
    const page = await readPage(method, { ...input, limit: MAX_PAGE, offset });
    signal?.throwIfAborted();
    for (const row of page.items) rows.set(row.id, row);
    total = page.total;
  }
  return [...rows.values()];
}

/** Runs a command or task, then refetches what is on screen. A refusal is thrown as a `Refusal`. */
export async function send<Name extends CommandName>(method: Name, input: Input<Name>) {
  const result = await request<Output<Name>>(method, input);
  void queryClient.invalidateQueries();
  return result;
}

/** Keeps a query's result fresh. With `null` for input it waits; `keepPrevious` suits search as you type. */
export function useRead<Name extends ReadName>(
  method: Name,
  input: Input<Name> | null,
  { keepPrevious = false } = {},
) {
  return useQuery<Output<Name>>({
    queryKey: [method, input],
    queryFn: input === null ? skipToken : () => read(method, input),
    ...(keepPrevious && { placeholderData: keepPreviousData }),
  });
}

/** Reads again at each change, whatever screen is open, and resolves with the first result that `isOver`. */
export function readUntil<Name extends ReadName>(
  method: Name,
  input: Input<Name>,
  isOver: (result: Output<Name>) => boolean,
) {
  const observer = new QueryObserver<Output<Name>>(queryClient, {
    queryKey: [method, input, 'until'],
    queryFn: () => read(method, input),
    gcTime: 0,
  });
  return new Promise<Output<Name>>((resolve) => {
    observer.subscribe(({ data }) => {
      if (data === undefined || !isOver(data)) return;
      observer.destroy();
      resolve(data);
    });
  });
}

/** Refetches on the core's change events. Returns how to stop. */
export function followChanges(): () => void {
  let isFollowing = true;
  const stop = transport.subscribe(pacedRefresh(async () => isFollowing && queryClient.invalidateQueries()));
  return () => {
    isFollowing = false;
    stop();
  };
}

export async function signOut(method: 'auth.signOut' | 'auth.signOutEverywhere') {
  await request(method, {});
  // A refetch may already have been refused and set a reason. Signing out on purpose shows none.
  setShutOut(null);
  setShutOut({ reason: null });
  window.location.hash = '/';
}

/** After a sign-in or an unlock. */
export function comeBackIn(): void {
  actAs = undefined;
  queryClient.clear();
  setShutOut(null);
}

/** Opens other books, so nothing read from the last ones may stay on screen. */
export async function switchBooks<Name extends CommandName & `app.${string}`>(
  method: Name,
  input: Input<Name>,
) {
  await request(method, input);
  restartAs();
}
