import { once } from 'node:events';
import type { ClientRequest } from 'node:http';
import { connect, isIP, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as connectTls, type TLSSocket } from 'node:tls';
import { Agent } from 'agent-base';
import { PanelError } from '../panel-error.ts';
import type { PanelConnection } from '../adapter.ts';
import { type Destination, parseProxy, tunnel } from './proxy.ts';

// Uvicorn drops a connection idle for five seconds; a request sent at that moment would be lost.
const IDLE_MS = 4000;

/** Uvicorn hangs up after a crash without saying so, which would lose the next request on that connection. */
function closeAfterCrash(request: ClientRequest): void {
  request.once('response', ({ statusCode }) => {
    if (statusCode === 500) request.shouldKeepAlive = false;
  });
}

/** Opens and keeps the connections to one panel. A request gets a socket only after it is trusted. */
export class PanelAgent extends Agent {
  readonly #destination: Destination;
  readonly #proxy: URL | null;
  readonly #pin: string | null;
  readonly #timeoutMs: number;
  readonly #opening = new Set<AbortController>();

  constructor(url: URL, { fingerprint, proxyUrl }: PanelConnection, timeoutMs: number) {
    super({ keepAlive: true, timeout: IDLE_MS });
    this.protocol = url.protocol;
    this.#destination = {
      host: url.hostname.replace(/^\[|]$/g, ''),
      port: Number(url.port) || this.defaultPort,
    };
    this.#proxy = proxyUrl ? parseProxy(proxyUrl.trim()) : null;
    this.#pin = fingerprint ? parsePin(fingerprint, url) : null;
    this.#timeoutMs = timeoutMs;
  }

  async connect(request: ClientRequest): Promise<Socket> {
    closeAfterCrash(request);
    const opening = new AbortController();
    const timer = setTimeout(() => opening.abort(), this.#timeoutMs);
    this.#opening.add(opening);
    try {
      const socket = await this.#open(request, opening.signal);
      return this.protocol === 'https:' ? await this.#secure(socket, opening.signal) : socket;
    } finally {
      clearTimeout(timer);
      this.#opening.delete(opening);
    }
  }

  override reuseSocket(socket: Duplex, request: ClientRequest): void {
    closeAfterCrash(request);
    super.reuseSocket(socket, request);
  }

  override destroy(): void {
    for (const opening of this.#opening) opening.abort();
    super.destroy();
  }

  async #open(request: ClientRequest, signal: AbortSignal): Promise<Socket> {
    if (this.#proxy) return tunnel(this.#proxy, this.#destination, request, signal);
    const socket = connect({ ...this.#destination, signal, noDelay: true });
    await once(socket, 'connect');
    return socket;
  }

  async #secure(plain: Socket, signal: AbortSignal): Promise<TLSSocket> {
    const { host } = this.#destination;
    // Trust is decided below: Node's own refusal would hide the fingerprint that the owner needs.
    const socket = connectTls({
      socket: plain,
      host,
      servername: isIP(host) ? undefined : host,
      rejectUnauthorized: false,
    });
    socket.on('error', () => plain.destroy());
    try {
      await once(socket, 'secureConnect', { signal });
      this.#requireTrusted(socket);
      return socket;
    } catch (error) {
      socket.destroy();
      throw error;
    }
  }

  #requireTrusted(socket: TLSSocket): void {
    const shown = socket.getPeerCertificate().fingerprint256;
    if (this.#pin === null ? socket.authorized : shown.replaceAll(':', '') === this.#pin) return;
    const problem =
      this.#pin === null ? `is not trusted (${String(socket.authorizationError)})` : 'is not the pinned one';
    throw new PanelError(
      'unreachable',
      `The panel's certificate ${problem}. Its SHA-256 fingerprint is ${shown}. ` +
        'Save that fingerprint only if it matches the certificate on your server.',
    );
  }
}

function parsePin(fingerprint: string, url: URL): string {
  // Also takes the whole line that `openssl x509 -fingerprint` prints.
  const pin = fingerprint.replace(/^[^=]*=|[\s:]/g, '').toUpperCase();
  if (!/^[\dA-F]{64}$/.test(pin)) {
    throw new PanelError('unreachable', 'A SHA-256 fingerprint has 64 hexadecimal digits.', 'fingerprint');
  }
  if (url.protocol !== 'https:') {
    throw new PanelError(
      'unreachable',
      'A certificate fingerprint needs an address that starts with https://.',
      'fingerprint',
    );
  }
  return pin;
}
