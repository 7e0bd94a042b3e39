import { BlockList, isIP, SocketAddress } from 'node:net';
import { Refusal, invalidField } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { checkExpectedPrice } from '../../money/plans/pricing.ts';
import { sql } from '../../platform/store/sql.ts';
import { panelCan } from '../../service/configs/abilities.ts';
import { checkAddressFree, WAITING_STATIC_IP } from '../../service/configs/addresses.ts';
import { requestChange } from '../../service/configs/change.ts';
import type { Config } from '../../service/configs/config.ts';
import { deliveredConfig } from '../../service/configs/find.ts';
import { panelsOf } from '../../service/connections/panel.ts';
import { jobs } from '../../service/outbox/job.ts';
import { givenPrice, listedPrice } from './price.ts';

/** Unspecified, loopback, multicast and broadcast addresses, which no subscriber can have. */
const unusable = new BlockList();
unusable.addSubnet('0.0.0.0', 8);
unusable.addSubnet('127.0.0.0', 8);
unusable.addSubnet('224.0.0.0', 3);
unusable.addSubnet('::', 96, 'ipv6');
unusable.addSubnet('ff00::', 8, 'ipv6');

const refuse = (problem: Phrase) => invalidField('address', problem);

/** One spelling for each address, so that the same one cannot be sold under two. */
function canonical(typed: string): string {
  const version = isIP(typed);
  if (version === 0 || typed.includes('%')) throw refuse(phrase('extras.notOneAddress'));
  const family = version === 4 ? 'ipv4' : 'ipv6';
  if (unusable.check(typed, family)) throw refuse(phrase('extras.addressReserved'));
  return new SocketAddress({ address: typed, family }).address.replace(/^::ffff:(?=\d+\.)/, '');
}

export async function staticIpOffer(tx: Tx, input: Parsed<'configs.quoteStaticIp'>) {
  const config = await deliveredConfig(tx, input.id);
  const usual = tx.settings['config.static_ip_price'];
  return { config, price: givenPrice(tx, input) ?? listedPrice(tx, usual, phrase('extras.aStaticIp')) };
}

/** A line's address goes to its router. Any other is only recorded. */
async function jobKindFor(tx: Tx, config: Config): Promise<'static_ip' | undefined> {
  if (await tx.db.first(jobs, sql`config_id = ${config.id} AND ${WAITING_STATIC_IP}`)) {
    throw new Refusal('conflict', phrase('extras.staticIpWaits', { username: config.username }));
  }
  return panelCan(tx, (await panelsOf(tx.db, [config]))(config), 'lines') ? 'static_ip' : undefined;
}

export async function sellStaticIp(tx: Tx, input: Parsed<'configs.sellStaticIp'>): Promise<Config> {
  const { config, price } = await staticIpOffer(tx, input);
  const address = canonical(input.address);
  const kind = await jobKindFor(tx, config);
  if (kind && isIP(address) !== 4) throw refuse(phrase('extras.addressNotIpv4'));
  await checkAddressFree(tx, config, address);
  checkExpectedPrice(tx, price, input.expectedPrice);
  await requestChange(tx, config, {
    kind,
    staticIp: address,
    action: 'config_static_ip_sold',
    sentence: phrase('extras.staticIpSold', { username: config.username, address }),
    meta: { from: config.staticIp, to: address },
    sale: { type: 'static_ip', price, note: address },
  });
  return config;
}

export async function releaseStaticIp(tx: Tx, { id }: { id: number }): Promise<Config> {
  const config = await deliveredConfig(tx, id);
  const kind = await jobKindFor(tx, config);
  if (config.staticIp === null) return config;
  await requestChange(tx, config, {
    kind,
    staticIp: null,
    action: 'config_static_ip_released',
    sentence: phrase('extras.staticIpReleased', { staticIp: config.staticIp, username: config.username }),
  });
  return config;
}
