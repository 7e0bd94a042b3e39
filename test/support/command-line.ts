import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve as resolvePath } from 'node:path';

export const root = join(import.meta.dirname, '..', '..');

/** Keeps tests out of the developer's keychain and off their screen. */
export const testEnvironment = { TALLYWIRE_SECRET_KEY: 'ab'.repeat(32), DISPLAY: '', WAYLAND_DISPLAY: '' };

const LINK = /http\S+(?=\n)/;

/** Runs `tallywire` as real processes on one data folder. */
export function commandLine(folder: string, entry = 'main/shells/cli/main.ts', node = process.execPath) {
  const stops: (() => Promise<unknown>)[] = [];

  function start(args: string[], env = {}) {
    const child = spawn(node, [resolvePath(root, entry), ...args, '--data', folder], {
      env: { ...process.env, ...testEnvironment, ...env },
    });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    const ended = once(child, 'close').then(([code]) => ({ code, ...output }));

    function stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return ended;
    }
    stops.push(stop);

    /** The first match of the pattern in a stream, once it is printed. */
    function printed(stream: 'stdout' | 'stderr', pattern: RegExp) {
      return new Promise<string>((resolve, reject) => {
        const look = () => {
          const found = pattern.exec(output[stream]);
          if (found) resolve(found[0]);
        };
        look();
        child[stream].on('data', look);
        void ended.then(({ stderr }) => reject(new Error(`tallywire ${args.join(' ')} ended: ${stderr}`)));
      });
    }
    return { child, output, ended, stop, printed };
  }

  const run = (...args: string[]) => start(args).ended;

  async function succeed(...args: string[]) {
    const { code, stdout, stderr } = await run(...args);
    if (code !== 0) throw new Error(`tallywire ${args.join(' ')} failed: ${stderr}`);
    return stdout;
  }

  return {
    folder,
    start,
    run,
    succeed,
    /** Gives the operator's key. */
    init: async () => (await succeed('init', '--unit', 'USD', '--decimals', '2', '--zone', 'UTC')).trim(),
    call: async (method: string, input = {}) =>
      JSON.parse(await succeed('call', method, JSON.stringify(input))),
    async serve(env = {}) {
      const server = start(['serve', '--port', '0'], env);
      const address = await server.printed('stdout', LINK);
      return { ...server, address, link: await server.printed('stderr', LINK) };
    },
    /** Starts the app without a window, with these arguments, and gives its link. */
    async inBrowser(...args: string[]) {
      const app = start([...args, '--browser']);
      return { ...app, link: await app.printed('stdout', LINK) };
    },
    stopAll: () => Promise.all(stops.map((stop) => stop())),
  };
}
