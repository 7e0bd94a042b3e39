import { bookMethods } from '../../contract/methods/books.ts';
import { Host } from '../host/host.ts';
import type { ServerOptions } from '../server/listening.ts';
import type { Server } from '../server/server.ts';
import { outgrownWarning } from '../store/sqljs-limits.ts';
import { stopRequested, tell } from './terminal.ts';

export interface ServeOptions extends ServerOptions {
  folder: string;
  demo: boolean;
  /** Serves the way out of books that do not open, instead of failing. */
  evenIfBroken?: boolean;
  onReady: (server: Server) => Promise<unknown>;
}

async function warnIfOutgrown(host: Host): Promise<void> {
  const { outgrown } = bookMethods['books.info'].output.parse(await host.operator().call('books.info', {}));
  if (outgrown) tell(`Warning: ${outgrownWarning(outgrown)}`);
}

/** Runs the books, their timers and HTTP until a signal asks to stop. */
export async function serve({
  folder,
  demo,
  evenIfBroken,
  onReady,
  ...options
}: ServeOptions): Promise<void> {
  const host = new Host({ folder, role: 'app', warn: tell });
  let server: Server | undefined;
  try {
    await (demo ? host.openDemo() : host.openFolder({ evenIfBroken }));
    const stopped = stopRequested();
    const { startServer } = await import('../server/server.ts');
    server = await startServer(host, options);
    host.show = () => server?.newLink() ?? null;
    host.log.info({ address: server.address }, 'Serving');
    if (server.warning) tell(`Warning: ${server.warning}`);
    if (host.hasOpenBooks) await warnIfOutgrown(host);
    await onReady(server);
    await stopped;
  } finally {
    await server?.close();
    await host.close();
  }
}
