import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { BooksHeld } from '../../app/host/data-folder.ts';
import { rendererFolder } from '../../app/paths.ts';
import { messageOf } from '../../platform/worded-error.ts';
import { hasDisplay, runDesktop } from './electron.ts';
import { portOption } from './options.ts';
import { serve } from './serve.ts';
import { print, tell } from './terminal.ts';

interface AppOptions {
  folder: string;
  demo: boolean;
  browser?: boolean;
  port: number;
}

const LINK_OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

/** Opens the desktop app, or where that cannot be done, the same screens in a browser. */
async function openApp({ folder, demo, browser, port }: AppOptions): Promise<void> {
  if (!existsSync(join(rendererFolder(), 'index.html')))
    tell('The screens are not built yet. Run "npm run build".');
  if (!browser) {
    try {
      return await runDesktop([`--data=${folder}`, ...(demo ? ['--demo'] : [])]);
    } catch (error) {
      tell(`The desktop window cannot open (${messageOf(error)}), so Tallywire runs in your browser.`);
    }
  }
  try {
    await serve({
      folder,
      demo,
      port,
      evenIfBroken: true,
      host: '127.0.0.1',
      onReady: (server) => offerLink(server.newLink()),
    });
  } catch (error) {
    if (!(error instanceof BooksHeld)) throw error;
    tell(error.message);
    const link = await error.holder.show();
    if (link) await offerLink(link);
  }
}

async function offerLink(link: string): Promise<void> {
  tell('Open this link, which works once:');
  await print(link);
  if (!process.stdout.isTTY || !hasDisplay()) return;
  spawn(LINK_OPENERS[process.platform] ?? 'xdg-open', [link], { stdio: 'ignore', detached: true })
    .on('error', () => tell('No browser could be started. Copy the link into one.'))
    .unref();
}

export function addAppCommands(program: Command, folder: () => string): void {
  const opens = (command: Command, demo: boolean) =>
    command
      .option(
        '--browser',
        'serve the app on this machine and print a one-time link, instead of opening a window',
      )
      .addOption(portOption().default(0))
      .action((options: Pick<AppOptions, 'browser' | 'port'>) => {
        const [stray] = command.args;
        if (stray !== undefined) command.error(`error: unknown command '${stray}'. See "tallywire --help".`);
        return openApp({ ...options, folder: folder(), demo });
      });

  opens(
    program.command('open', { isDefault: true }).description('open the app').allowExcessArguments(),
    false,
  );
  opens(program.command('demo').description('open the app on sample books, kept in memory only'), true);
}
