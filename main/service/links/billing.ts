// Turns a rise that a reading showed into a charge, or into a row under To bill.
import { Refusal } from '../../../contract/errors.ts';
import type { SaleDoubt } from '../../../contract/methods/links.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { allOrNothing } from '../../kernel/transactor.ts';
import { permissionsOf } from '../../kernel/tree/group.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import { offeredTo } from '../../money/plans/offers.ts';
import { plans } from '../../money/plans/plan.ts';
import { panelCan, planFits } from '../configs/abilities.ts';
import { countTrial } from '../configs/trials.ts';
import type { Intake } from '../sync/intake.ts';
import { gainOf, type Interval, type Shown } from './grant.ts';
import type { PanelLink } from './link.ts';
import { priceChange, type PriceList, type Priced } from './pricing.ts';
import { chargeSale, panelSales, saleInWords, saleTarget, type PanelSale } from './sale.ts';
import { describeChange } from './words.ts';

export interface Sighted extends Interval {
  earlier: Shown | null;
  later: Shown;
  wasLowered: boolean;
  /** Set where the readings cannot be trusted to show only what was sold. */
  doubt?: SaleDoubt | undefined;
  /** Traffic that was used beyond the limit, on top of what the terms give. */
  overrun?: number;
}

/** Bills the sales of one config under one link. It edits the intake's copy of the config. */
export class Biller {
  readonly #intake: Intake;
  readonly #link: PanelLink;
  #list: Promise<PriceList> | undefined;

  constructor(intake: Intake, link: PanelLink) {
    this.#intake = intake;
    this.#link = link;
  }

  async price(sighted: Sighted): Promise<Priced | SaleDoubt> {
    return sighted.doubt ?? priceChange(sighted, await (this.#list ??= this.#loadPrices()));
  }

  /** Gives the row if it is left waiting. */
  async bill(sighted: Sighted, priced: Priced | SaleDoubt): Promise<PanelSale | undefined> {
    const { tx, config } = this.#intake;
    const { earlier, later, since, seenAt, overrun = 0 } = sighted;
    const { bytes } = gainOf(earlier, later, sighted);
    const isOlder = priced === 'older_user';
    const sale: PanelSale = await tx.db.insert(panelSales, {
      kind: earlier ? 'changed' : isOlder ? 'older' : 'new',
      panelId: this.#link.panelId,
      resellerId: this.#link.resellerId,
      configId: config.id,
      earlier,
      later,
      bytes: isOlder ? later.limitBytes : bytes === null ? null : bytes + overrun,
      since,
      seenAt,
      change: describeChange(earlier, later, sighted, isOlder),
      doubt: null,
      state: 'waiting',
      entryId: null,
    });
    const doubt = typeof priced === 'string' ? priced : await this.#charge(sale, priced);
    if (!doubt) return undefined;
    await tx.db.update(panelSales, sale, { doubt });
    await audit(tx, {
      action: 'panel_sale_waits',
      target: saleTarget(sale),
      reason: doubt,
      sentence: phrase('links.waits', { what: saleInWords(sale, config) }),
    });
    return sale;
  }

  /** A closed period or a spent trial allowance must not fail the sync, so the row then waits. */
  async #charge(sale: PanelSale, priced: Priced): Promise<SaleDoubt | undefined> {
    const { tx, config } = this.#intake;
    try {
      await allOrNothing(tx, async (inner) => {
        if (priced.type === 'new' && priced.plan?.trial)
          await countTrial(inner, config, await inner.db.get(resellers, sale.resellerId));
        Object.assign(config, (await chargeSale(inner, sale, config, priced, this.#link)).changes);
      });
      return undefined;
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'storage') throw error;
      return error.field === 'planId' ? 'no_trials_left' : 'not_posted';
    }
  }

  async #loadPrices(): Promise<PriceList> {
    const { tx, panel, config } = this.#intake;
    const reseller = await tx.db.get(resellers, this.#link.resellerId);
    let offers = (await offeredTo(tx, reseller)).filter(({ plan }) => planFits(tx, plan, panel));
    if (offers.some(({ plan }) => plan.trial)) {
      const permissions = await permissionsOf(tx.db, await chainOf(tx.db, reseller));
      if (!permissions.includes('trials.create')) offers = offers.filter(({ plan }) => !plan.trial);
    }
    return {
      offers,
      ownPlan: config.planId === null ? null : await tx.db.get(plans, config.planId),
      perExtraGb: tx.settings['config.price_per_extra_gb'],
      perAllottedGb: reseller.pricePerAllottedGb,
      showsLimits: panelCan(tx, panel, 'enforcesLimit'),
    };
  }
}
