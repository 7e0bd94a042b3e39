import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { refuseIfSuspended, resellerOrCaller } from '../../kernel/access/scope.ts';
import { checkCustomer } from '../../kernel/tree/customer.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Plan } from '../../money/plans/plan.ts';
import { checkExpectedPrice, quotePlan } from '../../money/plans/pricing.ts';
import { placeFor } from '../connections/assignments.ts';
import { createFreeForm } from '../quotas/free-form.ts';
import { checkPlanFits } from './abilities.ts';
import { requestChange } from './change.ts';
import type { Config } from './config.ts';
import { insertConfig, type Placement } from './create.ts';
import { countNewConfigs } from './creation-rate.ts';
import { planTerms, startingTerms } from './terms.ts';
import { countTrial } from './trials.ts';

type Wish = Pick<
  Parsed<'configs.create'>,
  'resellerId' | 'panelId' | 'serviceIds' | 'customerId' | 'comment'
>;

/** Checks who a new config is for and where it goes. */
export async function placementOf(tx: Tx, wish: Wish): Promise<Placement> {
  const { panelId, serviceIds, customerId, comment } = wish;
  const owner = await resellerOrCaller(tx, wish.resellerId);
  await refuseIfSuspended(tx, owner);
  await checkCustomer(tx, customerId, owner?.id ?? null);
  if (panelId === undefined && serviceIds) {
    throw new Refusal('invalid_input', phrase('configs.servicesNeedPanel'), 'serviceIds');
  }
  const place = panelId === undefined ? null : await placeFor(tx, owner, panelId, serviceIds);
  return { owner, place, customerId, comment };
}

export async function sellOnPlan(tx: Tx, placement: Placement, plan: Plan, price: number): Promise<Config> {
  await checkPlanFits(tx, plan, { panelId: placement.place?.panel.id ?? null });
  const terms = planTerms(plan);
  const config = await insertConfig(tx, placement, startingTerms(terms, tx.now, tx.book.zone));
  if (plan.trial) await countTrial(tx, config, placement.owner);
  await requestChange(tx, config, {
    kind: 'create',
    change: { kind: 'start', plan: terms, paid: price },
    action: 'config_created',
    sentence: phrase('configs.sold', { username: config.username, plan: plan.name }),
    sale: { type: 'new', price, note: plan.name },
  });
  return config;
}

export async function createConfig(tx: Tx, input: Parsed<'configs.create'>): Promise<Config> {
  const { planId, trafficBytes, expiresAt } = input;
  const placement = await placementOf(tx, input);
  countNewConfigs(tx, 1);
  if (planId === undefined && trafficBytes !== undefined && expiresAt !== undefined) {
    return createFreeForm(tx, placement, { trafficBytes, expiresAt });
  }
  if (planId === undefined || trafficBytes !== undefined || expiresAt !== undefined) {
    throw new Refusal('invalid_input', phrase('configs.planOrLimits'), 'planId');
  }
  const { plan, price } = await quotePlan(tx, placement.owner, planId);
  checkExpectedPrice(tx, price, input.expectedPrice);
  return sellOnPlan(tx, placement, plan, price);
}
