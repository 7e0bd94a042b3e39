import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { requirePermission } from '../../kernel/access/authorize.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { customerInScope, customerTarget } from '../../kernel/tree/customer.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, LIVE, type Config } from '../../service/configs/config.ts';
import { assignPanel } from '../../service/connections/assignments.ts';
import { moveConfigs } from '../bulk/move.ts';
import { createReseller } from '../resellers/create.ts';
import { retireCustomer } from './edit.ts';

/**
 * A config can only move to a reseller that has its panel, so the new reseller is given the panels of
 * these configs.
 */
async function assignPanelsOf(tx: Tx, owned: Config[], resellerId: number): Promise<void> {
  for (const panelId of new Set(owned.flatMap((config) => config.panelId ?? []))) {
    requirePermission(tx, 'resellers.edit');
    const picks = owned.filter((config) => config.panelId === panelId).map((config) => config.serviceIds);
    const serviceIds = picks.every((pick) => pick !== null) ? [...new Set(picks.flat())] : undefined;
    await assignPanel(tx, { panelId, resellerId, serviceIds });
  }
}

/** Moves all the configs or none. One left behind would lose its customer, and nobody could tell whose it was. */
async function moveAll(tx: Tx, owned: Config[], resellerId: number): Promise<void> {
  requirePermission(tx, 'configs.move');
  await assignPanelsOf(tx, owned, resellerId);
  const { refused } = await moveConfigs(tx, { ids: owned.map(({ id }) => id), resellerId });
  if (refused[0]) throw new Refusal('conflict', refused[0].messagePhrase, 'moveConfigs');
}

export async function convertCustomer(
  tx: Tx,
  { id, username, kind, pricePerGb, moveConfigs: withConfigs }: Omit<Parsed<'customers.convert'>, 'password'>,
  passwordHash?: string,
): Promise<Reseller> {
  requirePermission(tx, 'customers.manage');
  const customer = await customerInScope(tx, id);
  const { name, email, phone, resellerId: parentId } = customer;
  const owned = withConfigs
    ? await tx.db.select(configs, sql`customer_id = ${id} AND status IN ${LIVE}`)
    : [];
  const fields = { username, kind, pricePerGb, name, email, phone, parentId };
  const reseller = await createReseller(tx, fields, passwordHash);
  await retireCustomer(tx, customer);
  if (owned.length > 0) await moveAll(tx, owned, reseller.id);
  await audit(tx, {
    action: 'customer_converted',
    target: customerTarget(customer),
    sentence: phrase('customers.converted', { name, username }),
    meta: { resellerId: reseller.id, movedConfigs: owned.length },
  });
  return reseller;
}
