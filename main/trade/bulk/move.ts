import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { directChild, resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { customers } from '../../kernel/tree/customer.ts';
import { depthOf, type Chain, type Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf, ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, type Config } from '../../service/configs/config.ts';
import { enforce } from '../../service/configs/enforce.ts';
import { deliveredConfig } from '../../service/configs/find.ts';
import { usablePlaces } from '../../service/connections/assignments.ts';
import { homeOf } from '../../service/homes/home.ts';
import { joinOwnersLink } from '../../service/links/membership.ts';
import { withoutOverselling } from '../../service/quotas/exposure.ts';
import { checkRoomForConfig } from '../../service/quotas/free-form.ts';
import { endLink } from '../portal/link.ts';
import { changeEach } from './each.ts';

/** Null is the operator. */
type Owner = Reseller | null;

async function checkInReach(tx: Tx, owner: Owner): Promise<void> {
  if (owner && owner.id !== tx.caller.reseller?.id) await directChild(tx, owner.id);
}

async function checkHasPanel(tx: Tx, { panelId, serviceIds, username }: Config, to: Reseller): Promise<void> {
  if (panelId === null) return;
  const place = (await usablePlaces(tx, to)).find(({ panel }) => panel.id === panelId);
  if (!place) throw new Refusal('conflict', phrase('bulk.panelNotAssigned', { username, name: to.name }));
  const used = serviceIds ?? place.panel.services.map(({ id }) => id);
  if (used.some((id) => place.serviceIds?.includes(id) === false)) {
    throw new Refusal('conflict', phrase('bulk.serviceNotAssigned', { username, name: to.name }));
  }
}

const isMetered = ({ kind }: Reseller) => kind === 'metered';

/** A reseller must not end the bill for a config by moving it to where no quota or price applies. */
async function escapesBill(tx: Tx, from: Owner, to: Reseller): Promise<boolean> {
  if (!tx.caller.reseller || !(await chainOf(tx.db, from)).some(isMetered)) return false;
  return !(await chainOf(tx.db, to)).some((member) => isMetered(member) || member.quotaBytes !== null);
}

async function checkTakesFreeForm(tx: Tx, config: Config, from: Owner, to: Reseller): Promise<void> {
  if (to.kind === 'plan' || (await escapesBill(tx, from, to))) {
    throw new Refusal('conflict', phrase('bulk.needsQuota', { username: config.username, name: to.name }));
  }
  if (tx.caller.reseller && config.status !== 'expired' && config.disabledBy === null)
    await checkRoomForConfig(tx, to);
}

/**
 * The new owner must not be able to lift a block set from above. If whoever set it is not above the new owner,
 * the block becomes the mover's.
 */
function blockAfterMove(tx: Tx, { disabledBy }: Config, from: Owner, leftBehind: Chain): number | null {
  const setter = leftBehind.find((member) => member.id !== from?.id && depthOf(member) === disabledBy);
  return setter ? tx.caller.depth : disabledBy;
}

/** A reseller knows its parent and its subtree by name, and nobody else. */
function nameFor(tx: Tx, reader: Owner, other: Owner): Phrase {
  if (!other) return verbatim(tx.book.name);
  const isKnown = !reader || reader.parentId === other.id || other.path.startsWith(reader.path);
  return isKnown ? verbatim(other.name) : phrase('bulk.anotherReseller');
}

/** Each owner gets a row of its own. */
async function auditMove(
  tx: Tx,
  type: 'config' | 'customer',
  id: number,
  name: Phrase,
  from: Owner,
  to: Owner,
) {
  const reason = tx.caller.reseller ? null : 'admin_action';
  for (const [side, reader] of [['out', from] as const, ['in', to] as const]) {
    const [before, after] = [nameFor(tx, reader, from), nameFor(tx, reader, to)];
    await audit(tx, {
      action: `${type}_moved_${side}`,
      target: { type, id, resellerId: reader?.id ?? null },
      reason,
      sentence:
        side === 'out'
          ? phrase('bulk.movedOut', { name, before, after })
          : phrase('bulk.movedIn', { after, name, before }),
      meta: { before: { owner: inEnglish(before) }, after: { owner: inEnglish(after) } },
    });
  }
}

async function moveConfig(tx: Tx, id: number, to: Owner): Promise<void> {
  const config = await deliveredConfig(tx, id);
  const { username } = config;
  const from = await ownerOf(tx.db, config);
  await checkInReach(tx, from);
  if (from?.id === to?.id) {
    throw new Refusal('conflict', phrase('bulk.alreadyOwned', { username, name: to?.name ?? tx.book.name }));
  }
  if (
    await tx.db.exists(
      sql`SELECT 1 FROM jobs WHERE config_id = ${id} AND state = 'waiting' AND hold_id IS NOT NULL`,
    )
  ) {
    throw new Refusal('conflict', phrase('bulk.purchaseWaits', { username }));
  }
  const leftBehind = (await chainOf(tx.db, from)).filter((member) => !to?.path.startsWith(member.path));
  const blocked = leftBehind.find(({ suspendedBy }) => suspendedBy !== null && suspendedBy < tx.caller.depth);
  if (blocked) {
    throw new Refusal('forbidden', phrase('bulk.suspendedFromAbove', { name: blocked.name }));
  }
  if (to) await checkHasPanel(tx, config, to);
  if (to && config.freeForm) await checkTakesFreeForm(tx, config, from, to);

  const disabledBy = blockAfterMove(tx, config, from, leftBehind);
  await withoutOverselling(tx, to, () =>
    tx.db.update(configs, config, { resellerId: to?.id ?? null, disabledBy }),
  );
  await endLink(tx, config);
  const home = await homeOf(tx.db, config);
  if (home?.present) await joinOwnersLink(tx, { config, home });
  await auditMove(tx, 'config', id, verbatim(username), from, to);
  await enforce(tx, [config]);
}

/** A customer follows when all of its configs moved. Otherwise it stays, and the moved ones lose their customer. */
async function settleCustomers(tx: Tx, movedIds: number[], to: Owner): Promise<void> {
  const linked = sql`id IN (SELECT customer_id FROM configs WHERE id IN ${movedIds})`;
  for (const customer of await tx.db.select(customers, linked)) {
    const own = sql`customer_id = ${customer.id}`;
    const keepsSome = await tx.db.exists(
      sql`SELECT 1 FROM configs WHERE ${own} AND status <> 'deleted' AND id NOT IN ${movedIds}`,
    );
    if (keepsSome || !tx.caller.permissions.includes('customers.manage')) {
      await tx.db.run(sql`UPDATE configs SET customer_id = NULL WHERE ${own} AND id IN ${movedIds}`);
      continue;
    }
    const from = await ownerOf(tx.db, customer);
    await tx.db.run(sql`UPDATE configs SET customer_id = NULL WHERE ${own} AND id NOT IN ${movedIds}`);
    await tx.db.update(customers, customer, { resellerId: to?.id ?? null });
    await auditMove(tx, 'customer', customer.id, phrase('bulk.customer', { id: customer.id }), from, to);
  }
}

/** Usage and entries are booked to an owner when they happen, so they stay behind by themselves. */
export async function moveConfigs(tx: Tx, { ids, resellerId }: Parsed<'configs.move'>) {
  const to = await resellerOrCaller(tx, resellerId);
  await checkInReach(tx, to);
  const result = await changeEach(tx, ids, (inner, { id }) => moveConfig(inner, id, to));
  const movedIds = result.done.map(({ id }) => id);
  await settleCustomers(tx, movedIds, to);
  return result;
}
