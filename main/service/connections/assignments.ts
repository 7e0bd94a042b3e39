import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { resellerBelow } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { idsOnPath, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf, ownerOf, touchSubtree } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { findPanel, panels, type Panel } from './panel.ts';

/** Null is every service, and an empty list is none. */
type ServiceIds = string[] | null;

interface Assignment {
  id: number;
  resellerId: number;
  panelId: number;
  serviceIds: ServiceIds;
  /** The depth of whoever narrowed it. Nobody deeper widens it again. */
  assignedBy: number;
}

export const assignments = new Table<Assignment>(
  'panel_assignments',
  {
    id: column.id(),
    resellerId: column.reference('resellers'),
    panelId: column.reference('panels'),
    serviceIds: column.json().nullable(),
    assignedBy: column.integer(),
  },
  { uniques: [{ columns: ['resellerId', 'panelId'] }] },
);

export interface Place {
  panel: Panel;
  serviceIds: ServiceIds;
}

const intersect = (a: ServiceIds, b: ServiceIds) => (a && b ? a.filter((id) => b.includes(id)) : (a ?? b));
const covers = (allowed: ServiceIds, wanted: ServiceIds) =>
  allowed === null || (wanted?.every((id) => allowed.includes(id)) ?? false);

/** A child has at most its parent's, so a service must be assigned at every level of the tree. The operator has all. */
export async function usablePlaces(tx: Tx, reseller: Reseller | null): Promise<Place[]> {
  const chainIds = idsOnPath(reseller?.path ?? '');
  const rows = chainIds.length === 0 ? [] : await tx.db.select(assignments, sql`reseller_id IN ${chainIds}`);
  return (await tx.db.select(panels, sql`removed_at IS NULL ORDER BY id`)).flatMap((panel) => {
    const along = rows.filter(({ panelId }) => panelId === panel.id);
    const serviceIds = along.reduce<ServiceIds>((soFar, row) => intersect(soFar, row.serviceIds), null);
    return along.length < chainIds.length || serviceIds?.length === 0 ? [] : [{ panel, serviceIds }];
  });
}

/** Where a reseller's new config goes: all its services on that panel, or the ones picked. */
export async function placeFor(tx: Tx, reseller: Reseller | null, panelId: number, picked?: string[] | null) {
  if (!tx.caller.reseller) await findPanel(tx, panelId);
  const place = (await usablePlaces(tx, reseller)).find(({ panel }) => panel.id === panelId);
  if (!place)
    throw new Refusal(
      'forbidden',
      phrase('connections.notAssigned', { panelId, name: reseller?.name ?? tx.book.name }),
      'panelId',
    );
  if (!picked) return place;

  // A panel that was never reached has listed no services yet, and will judge them itself.
  const listed = place.panel.services.map(({ id }) => id);
  const allowed = intersect(place.serviceIds, listed.length === 0 ? null : listed);
  const beyond = picked.find((id) => !covers(allowed, [id]));
  if (beyond !== undefined) {
    throw new Refusal(
      'forbidden',
      phrase('connections.serviceUnavailable', { service: beyond }),
      'serviceIds',
    );
  }
  return { panel: place.panel, serviceIds: [...new Set(picked)] };
}

async function setAssignment(tx: Tx, reseller: Reseller, panel: Panel, serviceIds: ServiceIds) {
  const old = await tx.db.first(assignments, sql`reseller_id = ${reseller.id} AND panel_id = ${panel.id}`);
  const narrowedAbove = old?.serviceIds && old.assignedBy < tx.caller.depth;
  if (narrowedAbove && !covers(old.serviceIds, serviceIds)) {
    throw new Refusal('forbidden', phrase('connections.restrictedFromAbove'));
  }
  const assignedBy = narrowedAbove ? old.assignedBy : tx.caller.depth;
  if (old) await tx.db.update(assignments, old, { serviceIds, assignedBy });
  else
    await tx.db.insert(assignments, { resellerId: reseller.id, panelId: panel.id, serviceIds, assignedBy });

  const removed = serviceIds?.length === 0;
  await audit(tx, {
    action: removed ? 'panel_unassigned' : 'panel_assigned',
    target: resellerTarget(reseller),
    sentence: removed
      ? phrase('connections.unassigned', { panel: panel.name, reseller: reseller.name })
      : phrase('connections.assigned', { panel: panel.name, reseller: reseller.name }),
    meta: { panelId: panel.id, before: { serviceIds: old ? old.serviceIds : [] }, after: { serviceIds } },
  });
  await touchSubtree(tx, reseller);
  return {};
}

/** Gives the panel to this reseller and to all above it. One that has some of its services keeps just those. */
export async function assignAlongChain(tx: Tx, reseller: Reseller | null, panel: Panel): Promise<void> {
  for (const member of await chainOf(tx.db, reseller)) {
    const old = await tx.db.first(assignments, sql`reseller_id = ${member.id} AND panel_id = ${panel.id}`);
    if (!old || old.serviceIds?.length === 0) await setAssignment(tx, member, panel, null);
  }
}

export async function assignPanel(tx: Tx, { panelId, resellerId, serviceIds }: Parsed<'panels.assign'>) {
  const reseller = await resellerBelow(tx, resellerId);
  const parent = await ownerOf(tx.db, { resellerId: reseller.parentId });
  const place = await placeFor(tx, parent, panelId, serviceIds);
  return setAssignment(tx, reseller, place.panel, serviceIds ? place.serviceIds : null);
}

export async function unassignPanel(tx: Tx, { panelId, resellerId }: Parsed<'panels.unassign'>) {
  const reseller = await resellerBelow(tx, resellerId);
  const { panel } = await placeFor(tx, tx.caller.reseller, panelId);
  return setAssignment(tx, reseller, panel, []);
}
