import { GB, MAX_BYTES } from '../../../contract/bytes.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { findPlan } from '../../money/plans/plan.ts';
import { checkExpectedPrice, quotePlan } from '../../money/plans/pricing.ts';
import { requestChange } from '../../service/configs/change.ts';
import type { Config } from '../../service/configs/config.ts';
import { deliveredConfig } from '../../service/configs/find.ts';
import { quoteChange, sidesAfter } from '../../service/configs/quote.ts';
import { hasEnded } from '../../service/homes/sides.ts';
import { givenPrice, listedPrice } from './price.ts';

interface TrafficSale {
  config: Config;
  type: 'data_topup' | 'refill';
  planId: number;
  bytes: number;
  price: number;
}

/** A config that can use more traffic, with the plan and limit that it has once waiting changes are done. */
async function limitedConfig(tx: Tx, id: number) {
  const config = await deliveredConfig(tx, id);
  const { books, panel } = await sidesAfter(tx, config);
  const { planId, trial, trafficBytes } = books;
  const refuse = (why: Phrase) =>
    new Refusal('conflict', phrase('extras.noTrafficFor', { username: config.username, why }));
  if (planId === null && !config.freeForm) throw refuse(phrase('extras.fitsNoPlan'));
  if (planId === null) throw refuse(phrase('extras.isFreeForm'));
  if (trial) throw refuse(phrase('extras.isTrial'));
  if (trafficBytes === null) throw refuse(phrase('extras.hasNoLimit'));
  if (hasEnded({ books, panel }, tx.now)) throw refuse(phrase('extras.hasExpired'));
  return { config, planId, room: MAX_BYTES - trafficBytes };
}

function checkRoom(bytes: number, room: number): void {
  if (bytes <= room) return;
  throw new Refusal('limit_reached', phrase('extras.limitTooLarge', { maxBytes: MAX_BYTES }));
}

export async function extraGigabytes(tx: Tx, input: Parsed<'configs.quoteTraffic'>): Promise<TrafficSale> {
  const { config, planId, room } = await limitedConfig(tx, input.id);
  const bytes = input.gigabytes * GB;
  checkRoom(bytes, room);
  const usual = input.gigabytes * tx.settings['config.price_per_extra_gb'];
  const price = givenPrice(tx, input) ?? listedPrice(tx, usual, phrase('extras.extraTraffic'));
  return { config, type: 'data_topup', planId, bytes, price };
}

export async function refill(tx: Tx, input: Parsed<'configs.quoteRefill'>): Promise<TrafficSale> {
  const { config, planId, room } = await limitedConfig(tx, input.id);
  const price = givenPrice(tx, input) ?? (await quotePlan(tx, await ownerOf(tx.db, config), planId)).price;
  const { name, trafficBytes: bytes } = await findPlan(tx, planId);
  if (bytes === null) throw new Refusal('conflict', phrase('extras.nothingToRefill', { name }));
  checkRoom(bytes, room);
  return { config, type: 'refill', planId, bytes, price };
}

const trafficChange = ({ bytes }: TrafficSale) => ({ kind: 'add_traffic', bytes }) as const;

export function quoteTraffic(tx: Tx, sale: TrafficSale) {
  return quoteChange(tx, sale.config, trafficChange(sale), sale.price);
}

export async function sellTraffic(tx: Tx, sale: TrafficSale, expectedPrice?: number): Promise<Config> {
  const { config, type, planId, price } = sale;
  checkExpectedPrice(tx, price, expectedPrice);
  const size = sale.bytes;
  const isRefill = type === 'refill';
  await requestChange(tx, config, {
    kind: 'terms',
    change: trafficChange(sale),
    action: isRefill ? 'config_refilled' : 'config_traffic_added',
    sentence: isRefill
      ? phrase('extras.refilled', { username: config.username, size })
      : phrase('extras.trafficAdded', { size, username: config.username }),
    sale: { type, price, note: phrase('extras.trafficNote', { size }), planId },
  });
  return config;
}
