import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { type Duplex, pipeline } from 'node:stream';

const PROXY_LOGIN = { username: 'sample', password: 'p@ss' };

/** A proxy that wants `PROXY_LOGIN`. Whatever host it is asked for, it connects to that port on loopback. */
export async function startProxy(scheme: 'http' | 'socks5') {
  const hostsAsked: string[] = [];
  const sockets = new Set<Socket>();
  const relay: Relay = (client, host, port) => {
    hostsAsked.push(host);
    pipeline(client, connect(port, '127.0.0.1'), client, () => {});
  };
  const server = scheme === 'http' ? httpProxy(relay) : socksProxy(relay);
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    hostsAsked,
    url: (password = PROXY_LOGIN.password) =>
      `${scheme}://${PROXY_LOGIN.username}:${encodeURIComponent(password)}@127.0.0.1:${port}`,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

type Relay = (client: Duplex, host: string, port: number) => void;

function httpProxy(relay: Relay): Server {
  const expected = `Basic ${btoa(`${PROXY_LOGIN.username}:${PROXY_LOGIN.password}`)}`;
  return createHttpServer().on('connect', (request, client) => {
    if (request.headers['proxy-authorization'] !== expected)
      return void client.end('HTTP/1.1 407 No\r\n\r\n');
    const { hostname, port } = new URL(`http://${request.url}`);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    relay(client, hostname, Number(port));
  });
}

/** SOCKS 5 with a password, for destinations given by name. */
function socksProxy(relay: Relay): Server {
  async function greet(client: Socket) {
    await once(client, 'data');
    client.write(Buffer.from([5, 2]));
    const [login] = await once(client, 'data');
    if (!String(login).endsWith(PROXY_LOGIN.password)) return void client.end(Buffer.from([1, 1]));
    client.write(Buffer.from([1, 0]));
    const [request] = await once(client, 'data');
    client.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
    relay(client, String(request.subarray(5, -2)), request.readUInt16BE(request.length - 2));
  }
  return createServer((client) => void greet(client).catch(() => client.destroy()));
}
