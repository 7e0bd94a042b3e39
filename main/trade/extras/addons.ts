import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { Addon } from '../../../contract/methods/extras.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { checkExpectedPrice } from '../../money/plans/pricing.ts';
import { column } from '../../platform/store/column.ts';
import { allOf, contains, orderBy, sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { requestChange } from '../../service/configs/change.ts';
import type { Config } from '../../service/configs/config.ts';
import { deliveredConfig } from '../../service/configs/find.ts';

export const addons = new Table<Addon>('addons', {
  id: column.id(),
  name: column.text(),
  price: column.bigint(),
  resellerPrice: column.bigint().nullable(),
  archived: column.flag(),
});

/** All that are on sale are offered in one list. */
const MAX_ON_SALE = 200;

const targetOf = ({ id }: Addon) => ({ type: 'addon', id, resellerId: null }) as const;

async function checkFitsCatalogue(tx: Tx, name: string, id?: number): Promise<void> {
  const others = (await tx.db.select(addons, sql`NOT archived`)).filter((each) => each.id !== id);
  if (others.some((each) => each.name.toLowerCase() === name.toLowerCase()))
    throw new Refusal('conflict', phrase('extras.addonNameTaken', { name }), 'name');
  if (others.length >= MAX_ON_SALE)
    throw new Refusal('limit_reached', phrase('extras.tooManyAddons', { max: MAX_ON_SALE }));
}

export function listAddons(tx: Tx, input: Parsed<'addons.list'>) {
  const columns = [input.sort === 'price' ? sql`price` : sql`LOWER(name)`, sql`id`];
  const order = sql`archived, ${orderBy(columns, input.descending ?? false)}`;
  return tx.db.page(addons, allOf(contains(input.search, sql`name`)), order, input);
}

export async function createAddon(tx: Tx, { name, price, resellerPrice = null }: Parsed<'addons.create'>) {
  await checkFitsCatalogue(tx, name);
  const addon = await tx.db.insert(addons, { name, price, resellerPrice, archived: false });
  await audit(tx, {
    action: 'addon_created',
    target: targetOf(addon),
    sentence: phrase('extras.addonAdded', { name, price: money(price, tx.book) }),
    meta: { price, resellerPrice },
  });
  return { id: addon.id };
}

export async function updateAddon(tx: Tx, { id, ...changes }: Parsed<'addons.update'>): Promise<Addon> {
  const addon = await tx.db.first(addons, sql`id = ${id}`);
  if (!addon) throw new Refusal('not_found', phrase('extras.missingAddon', { id }));
  const edit = describeEdit(addon, changes);
  if (edit.changed.length === 0) return addon;
  if (!(changes.archived ?? addon.archived)) await checkFitsCatalogue(tx, changes.name ?? addon.name, id);
  await tx.db.update(addons, addon, changes);

  await audit(tx, {
    action: 'addon_updated',
    target: targetOf(addon),
    sentence:
      edit.changed.join() === 'archived'
        ? phrase(addon.archived ? 'extras.addonArchived' : 'extras.addonRestored', { name: addon.name })
        : phrase('extras.addonUpdated', { changed: edit.changed, name: addon.name }),
    meta: edit,
  });
  return addon;
}

async function offersFor(tx: Tx, config: Config) {
  const onSale = await tx.db.select(addons, sql`NOT archived ORDER BY LOWER(name)`);
  return onSale.flatMap(({ id, name, price: retail, resellerPrice }) => {
    const price = config.resellerId === null ? retail : resellerPrice;
    return price === null ? [] : { id, name, price };
  });
}

export async function quoteAddons(tx: Tx, { id }: { id: number }) {
  return { items: await offersFor(tx, await deliveredConfig(tx, id)) };
}

export async function sellAddon(tx: Tx, input: Parsed<'configs.sellAddon'>): Promise<Config> {
  const config = await deliveredConfig(tx, input.id);
  const offer = (await offersFor(tx, config)).find(({ id }) => id === input.addonId);
  if (!offer)
    throw new Refusal('not_found', phrase('extras.addonNotOnSale', { username: config.username }), 'addonId');
  checkExpectedPrice(tx, offer.price, input.expectedPrice);
  await requestChange(tx, config, {
    action: 'config_addon_sold',
    sentence: phrase('extras.addonSold', { name: offer.name, username: config.username }),
    meta: { addonId: offer.id },
    sale: { type: 'addon', price: offer.price, note: offer.name },
  });
  return config;
}
