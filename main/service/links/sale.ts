import type { SaleDoubt, SaleKind } from '../../../contract/methods/links.ts';
import { money, phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit, type AuditTarget } from '../../kernel/audit/audit.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Entry } from '../../money/ledger/entry.ts';
import { postSale } from '../../money/ledger/sales.ts';
import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';
import { configTarget, type Config } from '../configs/config.ts';
import { startCredit } from '../configs/credit.ts';
import { gainOf, type Interval, type Shown } from './grant.ts';
import type { PanelLink } from './link.ts';
import type { Priced } from './pricing.ts';
import { isPastLimit } from './unpaid.ts';

/** Something that a linked reseller did on a panel, with the two readings that show it. */
export interface PanelSale extends Interval {
  id: number;
  kind: SaleKind;
  panelId: number;
  resellerId: number;
  configId: number | null;
  earlier: Shown | null;
  later: Shown | null;
  /** Null is unlimited. */
  bytes: number | null;
  change: Phrase;
  doubt: SaleDoubt | null;
  state: 'waiting' | 'charged' | 'waived';
  entryId: number | null;
}

export const panelSales = new Table<PanelSale>(
  'panel_sales',
  {
    id: column.id(),
    kind: column.text(),
    panelId: column.reference('panels'),
    resellerId: column.reference('resellers'),
    configId: column.reference('configs').nullable(),
    earlier: column.json().nullable(),
    later: column.json().nullable(),
    bytes: column.bigint().nullable(),
    since: column.bigint(),
    seenAt: column.bigint(),
    change: column.json(),
    doubt: column.text().nullable(),
    state: column.text(),
    entryId: column.reference('entries').nullable(),
  },
  {
    indices: [
      { name: 'panel_sales_waiting', columns: ['change', 'id'], where: "state = 'waiting'" },
      { name: 'panel_sales_entry', columns: ['entryId'], unique: true, where: 'entry_id IS NOT NULL' },
    ],
  },
);

export const saleTarget = ({ configId, resellerId }: PanelSale): AuditTarget =>
  configId === null
    ? { type: 'reseller', id: resellerId, resellerId }
    : configTarget({ id: configId, resellerId });

/** "alice, renewed: 30 more days" */
export const saleInWords = ({ change }: Pick<PanelSale, 'change'>, config: Config | null): Phrase =>
  config ? phrase('links.ofUser', { username: config.username, change }) : change;

function noteOf(sale: PanelSale, config: Config | null, { plan, quantity, type }: Priced): Phrase {
  const what = saleInWords(sale, config);
  if (!plan || (type !== 'new' && type !== 'renewal')) return phrase('links.note', { what });
  const bought = quantity === 1 ? verbatim(plan.name) : phrase('links.times', { quantity, plan: plan.name });
  return phrase('links.noteOnPlan', { bought, what });
}

/**
 * Posts a sale that has already happened, so it may pass the credit limit.
 * Gives what follows for the config, which the caller stores and enforces.
 */
export async function chargeSale(
  tx: Tx,
  sale: PanelSale,
  config: Config | null,
  priced: Priced,
  link: Pick<PanelLink, 'whenUnpaid'> | undefined,
  setsTerms = true,
): Promise<{ entry: Entry; changes: Partial<Config> }> {
  const { resellerId, configId, earlier, later } = sale;
  const { type, price, plan } = priced;
  const planId = plan?.id ?? config?.planId ?? null;
  const entry = await postSale(tx, {
    type,
    resellerId,
    price,
    configId,
    planId,
    note: noteOf(sale, config, priced),
  });
  await tx.db.update(panelSales, sale, { state: 'charged', entryId: entry.id });
  await audit(tx, {
    action: 'panel_sale_charged',
    target: saleTarget(sale),
    sentence: phrase('links.charged', { price: money(price, tx.book), what: saleInWords(sale, config) }),
    meta: { entryId: entry.id, price, planId, panel_id: sale.panelId },
  });

  const payer = await tx.db.get(resellers, resellerId);
  if (isPastLimit(payer) && !isPastLimit({ ...payer, balance: payer.balance + price })) {
    const { name } = payer;
    const title = phrase('links.pastLimit', { name });
    const detail = phrase('links.pastLimitDetail');
    tx.effects.alerts.push({ kind: 'past_credit_limit', id: resellerId, name, title, detail });
  }
  const changes: Partial<Config> = {};
  if (price > 0 && link?.whenUnpaid === 'cut' && isPastLimit(payer)) changes.unpaid = true;
  if (setsTerms && config && plan && (type === 'new' || type === 'renewal')) {
    Object.assign(changes, { planId, trial: plan.trial });
    // After a reset the old terms are gone, so a plan change credits only what these cost.
    if (earlier && later && gainOf(earlier, later, sale).resets > 0) await startCredit(tx, config, price);
  }
  return { entry, changes };
}
