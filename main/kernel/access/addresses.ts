import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type IpAddress = ipaddr.IPv4 | ipaddr.IPv6;

const MAPPED_PREFIX_BITS = 96;

const parse = (text: string) => (isIP(text) && ipaddr.isValid(text) ? ipaddr.process(text) : null);
const asV6 = (address: IpAddress) =>
  address instanceof ipaddr.IPv4 ? address.toIPv4MappedAddress() : address;

/** Normalises an address, so `::ffff:10.0.0.1` becomes `10.0.0.1`. Invalid text becomes `unknown`. */
export const plainAddress = (text: string | undefined) => parse(text ?? '')?.toString() ?? 'unknown';

/** The key that rate limits count by. IPv6 is counted by its /64, because one user can pick any address in it. */
export function networkOf(text: string | null | undefined): string {
  const address = parse(text ?? '');
  return address instanceof ipaddr.IPv6
    ? `${address.parts.slice(0, 4).join(':')}/64`
    : plainAddress(text ?? '');
}

export const isLoopback = (text: string) => parse(text)?.range() === 'loopback';

/** Whether an address is one of these addresses or inside one of these CIDR ranges. */
export function isWithin(text: string, ranges: readonly string[]): boolean {
  const address = parse(text);
  if (!address) return false;
  return ranges.some((range) => {
    const [first = '', length] = range.split('/');
    const start = parse(first);
    if (start?.kind() !== address.kind()) return false;
    const bits = length === undefined ? 128 : Number(length) + (isIP(first) === 4 ? MAPPED_PREFIX_BITS : 0);
    return asV6(address).match(asV6(start), bits);
  });
}
