import { DAY, iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { PanelSaleView, UnbilledView } from '../../../contract/methods/links.ts';
import { planMethods } from '../../../contract/methods/plans.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { parseInput } from '../../kernel/calls/input.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { createPlan } from '../../money/plans/edit.ts';
import { quotePlan } from '../../money/plans/pricing.ts';
import { allOf, equals, sql } from '../../platform/store/sql.ts';
import { configs } from '../../service/configs/config.ts';
import { enforce } from '../../service/configs/enforce.ts';
import { panels } from '../../service/connections/panel.ts';
import { homeOf } from '../../service/homes/home.ts';
import { limitsView } from '../../service/homes/sides.ts';
import { gainOf, type Shown } from '../../service/links/grant.ts';
import { panelLinks } from '../../service/links/link.ts';
import { typeOf, type Priced } from '../../service/links/pricing.ts';
import { chargeSale, panelSales, saleInWords, saleTarget, type PanelSale } from '../../service/links/sale.ts';
import { likelyTerm } from '../../service/links/words.ts';

const WAITING = sql`state = 'waiting'`;

const configOf = ({ db }: Tx, { configId }: PanelSale) =>
  configId === null ? null : db.get(configs, configId);

function sideView(side: Shown | null): PanelSaleView['before'] {
  return side && { ...limitsView({ ...side, trafficBytes: side.limitBytes }), usedBytes: side.usedBytes };
}

async function viewOf(tx: Tx, sale: PanelSale): Promise<PanelSaleView> {
  const { id, kind, resellerId, panelId, configId, bytes, doubt } = sale;
  return {
    id,
    kind,
    resellerId,
    resellerName: (await tx.db.get(resellers, resellerId)).name,
    panelId,
    panelName: (await tx.db.get(panels, panelId)).name,
    configId,
    username: (await configOf(tx, sale))?.username ?? null,
    ...worded('change', sale.change),
    before: sideView(sale.earlier),
    after: sideView(sale.later),
    since: iso(sale.since),
    seenAt: iso(sale.seenAt),
    bytes,
    doubt,
  };
}

/** The plan that this sale would have matched. */
function asPlan(sale: PanelSale): UnbilledView['asPlan'] {
  const { earlier, later, kind } = sale;
  if (!later || kind === 'older') return null;
  const gain = gainOf(earlier, later, sale);
  const days = Math.round((likelyTerm(gain)?.length ?? 0) / DAY);
  const trafficBytes = later.resetEvery ? later.limitBytes : gain.bytes;
  if (days < 1 || trafficBytes === 0) return null;
  const resetEvery = trafficBytes === null ? null : later.resetEvery;
  return { days, trafficBytes, resetEvery, startsOnFirstUse: !earlier && later.firstUseMs !== null };
}

export async function listUnbilled(tx: Tx, input: Parsed<'unbilled.list'>) {
  const { resellerId, panelId, likeId } = input;
  const where = allOf(
    WAITING,
    equals(sql`reseller_id`, resellerId),
    equals(sql`panel_id`, panelId),
    likeId !== undefined && sql`change = (SELECT change FROM panel_sales WHERE id = ${likeId})`,
  );
  const page = await tx.db.page(panelSales, where, sql`id`, input);
  const items: UnbilledView[] = [];
  for (const sale of page.items) {
    const alike = await tx.db.number(
      sql`SELECT COUNT(*) FROM panel_sales WHERE ${WAITING} AND change = ${JSON.stringify(sale.change)}`,
    );
    items.push({ ...(await viewOf(tx, sale)), alike, asPlan: asPlan(sale) });
  }
  return { items, total: page.total };
}

async function waitingSale(tx: Tx, id: number): Promise<PanelSale> {
  const sale = await tx.db.first(panelSales, sql`id = ${id}`);
  if (!sale) throw new Refusal('not_found', phrase('links.noSuchSale', { id }));
  if (sale.state !== 'waiting') throw new Refusal('conflict', phrase('links.alreadySettled', { id }));
  return sale;
}

async function makePlan(tx: Tx, sale: PanelSale, name: string, price: number): Promise<number> {
  const terms = asPlan(sale);
  if (!terms) throw new Refusal('conflict', phrase('links.isNoPlan'), 'planName');
  const { days, trafficBytes, resetEvery, startsOnFirstUse } = terms;
  const traffic = trafficBytes === null ? { unlimited: true } : { trafficBytes, resetEvery };
  const plan = {
    name,
    price,
    days,
    startsOnFirstUse,
    ...traffic,
    resellerVisible: true,
    resellerPrice: price,
  };
  return (await createPlan(tx, parseInput(planMethods['plans.create'].input, plan))).id;
}

type Choice = { price: number } | { planId: number; quantity: number };

async function choiceOf(tx: Tx, first: PanelSale, input: Parsed<'unbilled.charge'>): Promise<Choice> {
  const { planId, quantity, price, planName } = input;
  if (planId !== undefined && price === undefined && planName === undefined)
    return { planId, quantity: quantity ?? 1 };
  if (price === undefined || planId !== undefined || quantity !== undefined)
    throw new Refusal('invalid_input', phrase('links.planOrPrice'), 'price');
  return planName === undefined
    ? { price }
    : { planId: await makePlan(tx, first, planName, price), quantity: 1 };
}

async function priceOf(tx: Tx, sale: PanelSale, choice: Choice): Promise<Priced> {
  const { earlier, later } = sale;
  if ('price' in choice) {
    const type = later ? typeOf(earlier, gainOf(earlier, later, sale)) : 'usage';
    return { type, price: choice.price, plan: null, quantity: 1 };
  }
  const { plan, price } = await quotePlan(tx, await tx.db.get(resellers, sale.resellerId), choice.planId);
  return {
    type: earlier ? 'renewal' : 'new',
    price: price * choice.quantity,
    plan,
    quantity: choice.quantity,
  };
}

async function chargeOne(tx: Tx, sale: PanelSale, choice: Choice) {
  const config = await configOf(tx, sale);
  const home = config ? await homeOf(tx.db, config) : undefined;
  const link =
    home && (await tx.db.first(panelLinks, sql`id = ${home.linkId} AND reseller_id = ${sale.resellerId}`));
  // A later sale, or a move, has given the config other terms than this row's.
  const isLatest =
    link &&
    !(await tx.db.exists(
      sql`SELECT 1 FROM entries WHERE config_id = ${sale.configId} AND recorded_at > ${sale.seenAt}`,
    ));
  const { entry, changes } = await chargeSale(
    tx,
    sale,
    config,
    await priceOf(tx, sale, choice),
    link,
    Boolean(isLatest),
  );
  if (config) {
    await tx.db.update(configs, config, changes);
    await enforce(tx, [config]);
  }
  return entry;
}

export async function chargeUnbilled(tx: Tx, input: Parsed<'unbilled.charge'>) {
  const first = await waitingSale(tx, input.id);
  const choice = await choiceOf(tx, first, input);
  const { id: entryId, amount } = await chargeOne(tx, first, choice);
  let total = amount;
  for (const id of new Set(input.alsoIds))
    if (id !== first.id) total += (await chargeOne(tx, await waitingSale(tx, id), choice)).amount;
  return { entryId, total };
}

export async function waiveUnbilled(tx: Tx, { ids }: Parsed<'unbilled.waive'>) {
  for (const id of new Set(ids)) {
    const sale = await waitingSale(tx, id);
    await tx.db.update(panelSales, sale, { state: 'waived' });
    const sentence = phrase('links.waived', { what: saleInWords(sale, await configOf(tx, sale)) });
    await audit(tx, { action: 'panel_sale_waived', target: saleTarget(sale), sentence });
  }
  return {};
}

export async function evidenceOf(tx: Tx, { entryId }: Parsed<'ledger.evidence'>) {
  const visible = inScope(tx, sql`reseller_id`, 'transactions.view_all');
  const sale = await tx.db.first(panelSales, sql`entry_id = ${entryId} AND ${visible}`);
  return { sale: sale ? await viewOf(tx, sale) : null };
}
