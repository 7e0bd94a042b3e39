import { z } from 'zod';
import { byId, created, id, name, pageOf, paging, price, search, sorting } from '../fields.ts';
import { command, query } from '../method.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying } from '../phrases/worded.ts';
import { config, expectedPrice, termsQuote } from './configs.ts';

const MAX_EXTRA_GIGABYTES = 100_000;

const configName = z
  .string()
  .trim()
  .regex(/^[a-z0-9][a-z0-9_.-]{2,31}$/, saying(phrase('input.configName')));

/** Only the operator may give `price`, which replaces the usual one. */
const priced = z.strictObject({ id, price: price.optional() });
const traffic = priced.extend({ gigabytes: z.int().min(1).max(MAX_EXTRA_GIGABYTES) });
const priceQuote = z.object({ price: z.int() });

const addon = z.object({
  id,
  name: z.string(),
  /** Retail, at which the operator's own sales post. */
  price: z.int(),
  /** Null is not offered to resellers. */
  resellerPrice: z.int().nullable(),
  archived: z.boolean(),
});
export type Addon = z.infer<typeof addon>;
const addonFields = z.strictObject({ name, price, resellerPrice: price.nullable().optional() });

export const extraMethods = {
  'configs.quoteTraffic': query({
    summary: 'Say what extra gigabytes cost and what they leave.',
    access: 'anyone',
    input: traffic,
    output: termsQuote,
  }),
  'configs.addTraffic': command({
    summary: 'Buy extra gigabytes for a running config. Its expiry stays.',
    access: 'configs.add_traffic',
    input: traffic.extend({ expectedPrice }),
    output: config,
  }),
  'configs.quoteRefill': query({
    summary: 'Say what a refill costs and what it leaves.',
    access: 'anyone',
    input: priced,
    output: termsQuote,
  }),
  'configs.refill': command({
    summary: "Buy the plan's traffic once more, at the plan's price. The expiry stays.",
    access: 'configs.add_traffic',
    input: priced.extend({ expectedPrice }),
    output: config,
  }),
  'configs.quoteRename': query({
    summary: 'Say what a new name costs.',
    access: 'anyone',
    input: priced,
    output: priceQuote,
  }),
  'configs.rename': command({
    summary: 'Rename a config that is on no panel, or on one that can rename.',
    access: 'configs.rename',
    input: priced.extend({ username: configName, expectedPrice }),
    output: config,
  }),
  'configs.quoteStaticIp': query({
    summary: 'Say what a static IP address costs.',
    access: 'anyone',
    input: priced,
    output: priceQuote,
  }),
  'configs.sellStaticIp': command({
    summary: 'Sell a config an IPv4 or IPv6 address that no other holds, in place of any that it has.',
    access: 'configs.sell_extra',
    input: priced.extend({ address: z.string().trim().max(45), expectedPrice }),
    output: config,
  }),
  'configs.releaseStaticIp': command({
    summary: "Free a config's static IP address. Nothing is refunded.",
    access: 'configs.sell_extra',
    input: byId,
    output: config,
  }),
  'configs.quoteAddons': query({
    summary: "List the add-ons that a config's owner can buy, each at its price.",
    access: 'anyone',
    input: byId,
    output: z.object({ items: z.array(addon.pick({ id: true, name: true, price: true })) }),
  }),
  'configs.sellAddon': command({
    summary: 'Sell an add-on for a config. It posts at once.',
    access: 'configs.sell_extra',
    input: z.strictObject({ id, addonId: id, expectedPrice }),
    output: config,
  }),
  'addons.list': query({
    summary: 'List the catalogue of add-ons, archived ones last.',
    access: 'operator',
    input: z.strictObject({ search, ...sorting('name', 'price'), ...paging }),
    output: pageOf(addon),
  }),
  'addons.create': command({
    summary: 'Put an add-on in the catalogue.',
    access: 'operator',
    input: addonFields,
    output: created,
  }),
  'addons.update': command({
    summary: 'Change, archive or restore an add-on. Past sales keep their price.',
    access: 'operator',
    input: addonFields.partial().extend({ id, archived: z.boolean().optional() }),
    output: addon,
  }),
};
