import { invalidField, Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { LinkView } from '../../../contract/methods/links.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { allOf, equals, sql } from '../../platform/store/sql.ts';
import { panelCan } from '../../service/configs/abilities.ts';
import { assignAlongChain } from '../../service/connections/assignments.ts';
import { findPanel, panels, type Panel } from '../../service/connections/panel.ts';
import { panelLinks, type PanelLink } from '../../service/links/link.ts';

type Tie = Pick<PanelLink, 'tie' | 'name'>;

const MAX_LINKS_ON_A_PANEL = 1000;

const serviceName = (panel: Panel, id: string) => panel.services.find((each) => each.id === id)?.name;

function tieOf(tx: Tx, panel: Panel, input: Parsed<'panels.link'>): Tie {
  const [tie, second] = (['admin', 'prefix', 'serviceId'] as const).filter(
    (each) => input[each] !== undefined,
  );
  const name = tie && input[tie];
  if (!tie || !name || second) throw new Refusal('invalid_input', phrase('links.oneTie'), second ?? 'admin');
  if (tie === 'prefix') return { tie, name: name.toLowerCase() };
  if (!panelCan(tx, panel, tie === 'admin' ? 'admins' : 'linksByService'))
    throw new Refusal(
      'conflict',
      phrase(tie === 'admin' ? 'links.hasNoAdmins' : 'links.notByInbound', { panel: panel.name }),
      tie,
    );
  // A panel that was never reached has listed no inbounds yet.
  if (tie === 'serviceId' && panel.services.length > 0 && serviceName(panel, name) === undefined)
    throw invalidField(tie, phrase('input.oneOf', { values: panel.services.map(({ id }) => id) }));
  return { tie, name };
}

function inWords(panel: Panel, { tie, name }: Tie): Phrase {
  const shown = tie === 'serviceId' ? (serviceName(panel, name) ?? name) : name;
  return phrase(`links.tie.${tie}`, { name: shown, panel: panel.name });
}

export async function linkReseller(tx: Tx, input: Parsed<'panels.link'>) {
  const { panelId, resellerId } = input;
  const panel = await findPanel(tx, panelId);
  const reseller = await resellerInScope(tx, resellerId);
  const { tie, name } = tieOf(tx, panel, input);
  // We would otherwise take away the limits that the reseller sets, and they are all that shows a sale.
  if (!panel.enforcesLimits)
    throw new Refusal('conflict', phrase('links.needsLimits', { panel: panel.name }), 'panelId');
  const said = { reseller: reseller.name, tie: inWords(panel, { tie, name }) };

  const old = await tx.db.first(panelLinks, sql`panel_id = ${panelId} AND tie = ${tie} AND name = ${name}`);
  if (old && old.resellerId !== resellerId) {
    const holder = await tx.db.get(resellers, old.resellerId);
    throw new Refusal('conflict', phrase('links.alreadyLinked', { ...said, reseller: holder.name }), tie);
  }
  const whenUnpaid = input.whenUnpaid ?? old?.whenUnpaid ?? 'notify';
  if (old?.whenUnpaid === whenUnpaid) return { id: old.id };
  if (old) {
    const meta = { before: { whenUnpaid: old.whenUnpaid }, after: { whenUnpaid } };
    await tx.db.update(panelLinks, old, { whenUnpaid });
    await audit(tx, {
      action: 'panel_link_changed',
      target: resellerTarget(reseller),
      sentence: phrase('links.ruleChanged', said),
      meta,
    });
    return { id: old.id };
  }

  if (
    (await tx.db.number(sql`SELECT COUNT(*) FROM panel_links WHERE panel_id = ${panelId}`)) >=
    MAX_LINKS_ON_A_PANEL
  )
    throw new Refusal('limit_reached', phrase('links.tooMany', { max: MAX_LINKS_ON_A_PANEL }));
  const untouched = { started: false, adminCounter: null, adminGap: 0, needsBaseline: true };
  const link = await tx.db.insert(panelLinks, {
    panelId,
    resellerId,
    tie,
    name,
    whenUnpaid,
    createdAt: tx.now,
    ...untouched,
  });
  await assignAlongChain(tx, reseller, panel);
  // The configs that are there already join at their next reading, and each must show who its admin is.
  await tx.db.run(sql`
    UPDATE homes SET last_reading = NULL WHERE panel_id = ${panelId} AND present AND link_id IS NULL AND last_reading IS NOT NULL`);
  await audit(tx, {
    action: 'panel_linked',
    target: resellerTarget(reseller),
    sentence: phrase('links.linked', said),
    meta: { panelId, whenUnpaid },
  });
  return { id: link.id };
}

export async function unlinkReseller(tx: Tx, { id }: { id: number }) {
  const link = await tx.db.first(panelLinks, sql`id = ${id}`);
  if (!link) throw new Refusal('not_found', phrase('links.missing', { id }));
  const [panel, reseller] = [
    await tx.db.get(panels, link.panelId),
    await tx.db.get(resellers, link.resellerId),
  ];
  await tx.db.run(
    sql`UPDATE homes SET link_id = NULL, marks = NULL, fall = NULL, last_reading = NULL WHERE link_id = ${id}`,
  );
  await tx.db.delete(panelLinks, link);
  // Admins are followed only while a panel has links, so a later link must not trust these.
  await tx.db.run(sql`
    UPDATE homes SET admin = NULL WHERE panel_id = ${panel.id} AND NOT EXISTS (SELECT 1 FROM panel_links WHERE panel_id = ${panel.id})`);
  const sentence = phrase('links.unlinked', { reseller: reseller.name, tie: inWords(panel, link) });
  await audit(tx, {
    action: 'panel_unlinked',
    target: resellerTarget(reseller),
    sentence,
    meta: { panelId: panel.id },
  });
  return {};
}

export async function listLinks(tx: Tx, input: Parsed<'panels.links'>) {
  const where = allOf(equals(sql`panel_id`, input.panelId), equals(sql`reseller_id`, input.resellerId));
  const page = await tx.db.page(panelLinks, where, sql`id`, input);
  const items: LinkView[] = [];
  for (const { id, panelId, resellerId, tie, name, whenUnpaid, started } of page.items) {
    const panel = await tx.db.get(panels, panelId);
    const nameIf = (wanted: PanelLink['tie']) => (tie === wanted ? name : null);
    items.push({
      id,
      panelId,
      panelName: panel.name,
      resellerId,
      resellerName: (await tx.db.get(resellers, resellerId)).name,
      admin: nameIf('admin'),
      prefix: nameIf('prefix'),
      serviceId: nameIf('serviceId'),
      serviceName: tie === 'serviceId' ? (serviceName(panel, name) ?? null) : null,
      whenUnpaid,
      started,
      configs: await tx.db.number(sql`SELECT COUNT(*) FROM homes WHERE link_id = ${id}`),
    });
  }
  return { items, total: page.total };
}
