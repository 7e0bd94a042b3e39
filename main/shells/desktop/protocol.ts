import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { Readable } from 'node:stream';
import { protocol } from 'electron';
import { downloadHeaders, securityHeaders } from '../../app/host/headers.ts';
import type { Host } from '../../app/host/host.ts';
import { rendererFolder } from '../../app/paths.ts';

// The screens get an origin of their own. Under file: they could read every file of the user's.
const SCHEME = 'tallywire';
export const APP_URL = `${SCHEME}://app/`;
export const DOWNLOADS_URL = `${APP_URL}downloads/`;

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Must be called before Electron is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
}

export function serveScheme(host: Host): void {
  protocol.handle(SCHEME, async ({ url }) => {
    try {
      return url.startsWith(DOWNLOADS_URL)
        ? download(host, url.slice(DOWNLOADS_URL.length))
        : await file(url);
    } catch (error) {
      host.log.warn({ error }, 'The window asked for something that is not there');
      return new Response(null, { status: 404 });
    }
  });
}

function download(host: Host, token: string): Response {
  const found = host.takeDownload(token);
  const chunks: AsyncIterator<Uint8Array> = Readable.from(found.body, { objectMode: false })[
    Symbol.asyncIterator
  ]();
  const body = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const next = await chunks.next();
      if (next.done) stream.close();
      else stream.enqueue(next.value);
    },
    async cancel() {
      await chunks.return?.();
    },
  });
  return new Response(body, { headers: { ...securityHeaders, ...downloadHeaders(found) } });
}

async function file(url: string): Promise<Response> {
  const { pathname } = new URL(url);
  const root = rendererFolder();
  const path = join(root, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
  if (!url.startsWith(APP_URL) || !path.startsWith(root + sep)) throw new Error(`${url} is outside the app.`);
  const contentType = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
  return new Response(await readFile(path), { headers: { ...securityHeaders, 'content-type': contentType } });
}
