import { readFile } from 'node:fs/promises';
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { createSecureContext } from 'node:tls';
import { Refusal } from '../../../contract/errors.ts';
import { addressRange } from '../../../contract/methods/resellers.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { isLoopback } from '../../kernel/access/addresses.ts';
import { hasCode } from '../../platform/storage-errors.ts';
import { messageOf, phraseOfError, WordedError } from '../../platform/worded-error.ts';

export interface ServerOptions {
  port: number;
  host: string;
  /** Names that clients may use besides `localhost`, `host` and IP addresses. */
  allowHost?: string[];
  /** The addresses or ranges whose `X-Forwarded-For` and `X-Forwarded-Proto` are believed. */
  trustProxy?: string[];
  /** PEM files. */
  tlsCert?: string;
  tlsKey?: string;
}

async function readPem(file: string | undefined, field: string, title: string): Promise<Buffer> {
  if (!file) throw new Refusal('invalid_input', phrase('server.tlsFileMissing', { file: title }), field);
  try {
    return await readFile(file);
  } catch (error) {
    throw new Refusal(
      'invalid_input',
      phrase('server.tlsFileUnreadable', { file: title, cause: messageOf(error) }),
      field,
    );
  }
}

/** Null for plain HTTP. */
export async function loadCertificate({ tlsCert, tlsKey }: ServerOptions) {
  if (!tlsCert && !tlsKey) return null;
  const pair = {
    cert: await readPem(tlsCert, 'tlsCert', 'certificate'),
    key: await readPem(tlsKey, 'tlsKey', 'key'),
  };
  try {
    if (pair.cert.length === 0 || pair.key.length === 0) throw new WordedError(phrase('server.emptyFile'));
    createSecureContext(pair);
  } catch (error) {
    throw new Refusal('invalid_input', phrase('server.notPem', { cause: phraseOfError(error) }), 'tlsCert');
  }
  return pair;
}

export function checkProxies(ranges: string[]): void {
  const unfit = ranges.find((range) => !addressRange.safeParse(range).success);
  if (unfit !== undefined) {
    throw new Refusal('invalid_input', phrase('server.invalidProxy', { proxy: unfit }), 'trustProxy');
  }
}

export function explainListenError(error: unknown, { port, host }: ServerOptions): unknown {
  if (hasCode(error, 'EADDRINUSE')) {
    return new Refusal('conflict', phrase('server.portInUse', { port: String(port) }), 'port');
  }
  if (hasCode(error, 'EACCES')) {
    return new Refusal('invalid_input', phrase('server.portForbidden', { port: String(port) }), 'port');
  }
  if (hasCode(error, 'EADDRNOTAVAIL', 'EAFNOSUPPORT', 'ENOTFOUND')) {
    return new Refusal('invalid_input', phrase('server.notOwnAddress', { host }), 'host');
  }
  return error;
}

export function plainTextWarning({ host, tlsCert }: ServerOptions): Phrase | null {
  if (tlsCert || host === 'localhost' || isLoopback(host)) return null;
  return phrase('server.noTls');
}

export const inUrl = (host: string) => (isIPv6(host) ? `[${host}]` : host);

/** What to type into a browser: for "every address", this computer's own, with loopback last. */
export function reachableHosts(host: string): string[] {
  if (host !== '0.0.0.0' && host !== '::') return [host];
  const outer = Object.values(networkInterfaces())
    .flat()
    .flatMap((one) => (one?.family === 'IPv4' && !one.internal ? one.address : []));
  return [...outer, host === '::' ? '::1' : '127.0.0.1'];
}
