import { once } from 'node:events';
import type { ClientRequest } from 'node:http';
import { connect, isIP, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as connectTls, type TLSSocket } from 'node:tls';
import { Agent } from 'agent-base';
import { HttpFailure } from './failure.ts';
import { type Destination, tunnel } from './proxy.ts';

// Uvicorn drops a connection idle for five seconds; a request sent at that moment would be lost.
const IDLE_MS = 4000;

/** Uvicorn hangs up after a crash without saying so, which would lose the next request on that connection. */
function closeAfterCrash(request: ClientRequest): void {
  request.once('response', ({ statusCode }) => {
    if (statusCode === 500) request.shouldKeepAlive = false;
  });
}

export interface ConnectionOptions {
  proxy?: URL | null;
  /** Keeps connections open for later requests. */
  keepAlive?: boolean;
  /** A limit on opening a connection, besides the request's own deadline. */
  connectMs?: number;
  /**
   * For a host whose certificate can be pinned: a refusal then tells the fingerprint that it showed.
   * `pin` is a SHA-256 in capital hexadecimal digits, or null to trust the usual authorities.
   */
  pinning?: { pin: string | null };
}

/** Opens the connections to one host. A request gets a socket only after it is trusted. */
export class HostAgent extends Agent {
  hasConnected = false;
  readonly #destination: Destination;
  readonly #options: ConnectionOptions;
  readonly #opening = new Set<AbortController>();

  constructor(url: URL, options: ConnectionOptions) {
    super(options.keepAlive ? { keepAlive: true, timeout: IDLE_MS } : {});
    this.protocol = url.protocol;
    this.#destination = {
      host: url.hostname.replace(/^\[|]$/g, ''),
      port: Number(url.port) || this.defaultPort,
    };
    this.#options = options;
  }

  async connect(request: ClientRequest): Promise<Socket> {
    closeAfterCrash(request);
    const opening = new AbortController();
    const { connectMs } = this.#options;
    const timer = connectMs === undefined ? undefined : setTimeout(() => opening.abort(), connectMs);
    this.#opening.add(opening);
    try {
      const plain = await this.#open(request, opening.signal);
      const socket = this.protocol === 'https:' ? await this.#secure(plain, opening.signal) : plain;
      this.hasConnected = true;
      return socket;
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
    const { proxy } = this.#options;
    if (proxy) return tunnel(proxy, this.#destination, request, signal);
    const socket = connect({ ...this.#destination, signal, noDelay: true });
    await once(socket, 'connect');
    return socket;
  }

  async #secure(plain: Socket, signal: AbortSignal): Promise<TLSSocket> {
    const { host } = this.#destination;
    const { pinning } = this.#options;
    const socket = connectTls({
      socket: plain,
      host,
      servername: isIP(host) ? undefined : host,
      // With pinning, trust is decided below: Node's own refusal would hide the fingerprint.
      ...(pinning && { rejectUnauthorized: false }),
    });
    socket.on('error', () => plain.destroy());
    try {
      await once(socket, 'secureConnect', { signal });
      if (pinning) requireTrusted(socket, pinning.pin);
      return socket;
    } catch (error) {
      socket.destroy();
      throw error;
    }
  }
}

function requireTrusted(socket: TLSSocket, pin: string | null): void {
  const fingerprint = socket.getPeerCertificate().fingerprint256;
  if (pin === null ? socket.authorized : fingerprint.replaceAll(':', '') === pin) return;
  const distrust = pin === null ? String(socket.authorizationError) : null;
  throw new HttpFailure({ kind: 'certificate', fingerprint, distrust });
}
