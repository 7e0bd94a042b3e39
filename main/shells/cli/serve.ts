import type { Command } from 'commander';
import { bookMethods } from '../../../contract/methods/books.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { Host } from '../../app/host/host.ts';
import { outgrownWarning } from '../../platform/store/sqljs-limits.ts';
import type { ServerOptions } from '../server/listening.ts';
import type { Server } from '../server/server.ts';
import { portOption } from './options.ts';
import { print, stopRequested, tell, tellPhrase } from './terminal.ts';

interface ServeOptions extends ServerOptions {
  folder: string;
  demo: boolean;
  /** Serves the way out of books that do not open, instead of failing. */
  evenIfBroken?: boolean;
  onReady: (server: Server) => Promise<unknown>;
}

async function warnIfOutgrown(host: Host): Promise<void> {
  const { outgrown } = bookMethods['books.info'].output.parse(await host.operator().call('books.info', {}));
  if (outgrown) tell(`Warning: ${inEnglish(outgrownWarning(outgrown))}`);
}

/** Runs the books, their timers and HTTP until a signal asks to stop. */
export async function serve({
  folder,
  demo,
  evenIfBroken,
  onReady,
  ...options
}: ServeOptions): Promise<void> {
  const host = new Host({ folder, role: 'app', warn: tellPhrase });
  let server: Server | undefined;
  try {
    await (demo ? host.openDemo() : host.openFolder({ evenIfBroken }));
    const stopped = stopRequested();
    const { startServer } = await import('../server/server.ts');
    server = await startServer(host, options);
    host.show = () => server?.newLink() ?? null;
    host.log.info({ address: server.address }, 'Serving');
    if (server.warning) tell(`Warning: ${inEnglish(server.warning)}`);
    if (host.hasOpenBooks) await warnIfOutgrown(host);
    await onReady(server);
    await stopped;
  } finally {
    await server?.close();
    await host.close();
  }
}

export function addServeCommand(program: Command, folder: () => string): void {
  program
    .command('serve')
    .description('run the books, their timers and HTTP, and print the address')
    .addOption(portOption().makeOptionMandatory())
    .option('--host <host>', 'the address to listen on', '127.0.0.1')
    .option('--allow-host <names...>', 'host names by which clients or a proxy reach the server')
    .option('--trust-proxy <addresses...>', 'addresses or ranges whose X-Forwarded-For is believed')
    .option('--tls-cert <file>', 'serve HTTPS with this PEM certificate')
    .option('--tls-key <file>', "the certificate's PEM key")
    .action((options: ServerOptions) =>
      serve({
        ...options,
        folder: folder(),
        demo: false,
        onReady: (server) => {
          tell(`To use the app, open this link, which works once: ${server.newLink()}`);
          return print(server.address);
        },
      }),
    );
}
