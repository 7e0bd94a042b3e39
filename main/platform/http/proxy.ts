import { once } from 'node:events';
import type { ClientRequest } from 'node:http';
import { connect, type Socket } from 'node:net';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { SocksClient } from 'socks';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { WordedError } from '../worded-error.ts';
import { HttpFailure, networkCause } from './failure.ts';

export interface Destination {
  host: string;
  port: number;
}

export const PROXY_ADVICE = phrase('network.proxyAddress');

/** Null for what is not the address of an HTTP or SOCKS proxy. */
export function parseProxy(typed: string): URL | null {
  const url = URL.canParse(typed.trim()) ? new URL(typed.trim()) : null;
  return url?.hostname && /^(https?|socks(4a?|5h?)?):$/.test(url.protocol) ? url : null;
}

/** A plain connection to the destination. The proxy resolves its name, which may be blocked here. */
export async function tunnel(
  proxy: URL,
  destination: Destination,
  request: ClientRequest,
  signal: AbortSignal,
): Promise<Socket> {
  try {
    return proxy.protocol.startsWith('socks')
      ? await socksTunnel(proxy, destination, signal)
      : await httpTunnel(proxy, destination, request, signal);
  } catch (error) {
    throw new HttpFailure({ kind: 'proxy', host: proxy.host, cause: networkCause(error) });
  }
}

async function socksTunnel(proxy: URL, destination: Destination, signal: AbortSignal): Promise<Socket> {
  const server = { host: proxy.hostname.replace(/^\[|]$/g, ''), port: Number(proxy.port || 1080) };
  const socket = connect({ ...server, signal });
  await once(socket, 'connect');
  const established = await SocksClient.createConnection({
    command: 'connect',
    existing_socket: socket,
    destination,
    proxy: {
      ...server,
      type: proxy.protocol.startsWith('socks4') ? 4 : 5,
      userId: decodeURIComponent(proxy.username),
      password: decodeURIComponent(proxy.password),
    },
  });
  return established.socket;
}

async function httpTunnel(
  proxy: URL,
  destination: Destination,
  request: ClientRequest,
  signal: AbortSignal,
): Promise<Socket> {
  const agent = new HttpsProxyAgent(proxy, { signal, keepAlive: true });
  let status = 0;
  request.once('proxyConnect', (answer: { statusCode: number }) => (status = answer.statusCode));
  const socket = await agent.connect(request, { ...destination, secureEndpoint: false });
  if (status === 200) return socket;
  throw new WordedError(
    status === 407
      ? phrase('network.proxyWantsLogin')
      : phrase('network.proxyStatus', { status: String(status) }),
  );
}
