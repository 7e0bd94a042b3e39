import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { checkExpectedPrice, quotePlan } from '../../money/plans/pricing.ts';
import { checkPlanFits } from './abilities.ts';
import { requestChange } from './change.ts';
import type { Config } from './config.ts';
import { deliveredConfig } from './find.ts';
import { quoteChange, termsAfter } from './quote.ts';
import { planTerms, type TermsChange } from './terms.ts';

async function renewalOf(tx: Tx, config: Config) {
  const { planId, trial } = await termsAfter(tx, config);
  if (planId === null && !config.freeForm) {
    throw new Refusal('conflict', phrase('configs.fitsNoPlan', { username: config.username }));
  }
  if (planId === null) {
    throw new Refusal('conflict', phrase('configs.noPlanToRenew', { username: config.username }));
  }
  if (trial) throw new Refusal('conflict', phrase('configs.isTrial', { username: config.username }));
  const { plan, price } = await quotePlan(tx, await ownerOf(tx.db, config), planId);
  if (plan.trial) {
    const message = phrase('configs.planBecameTrial', { name: plan.name, username: config.username });
    throw new Refusal('plan_unavailable', message);
  }
  await checkPlanFits(tx, plan, config);
  const change: TermsChange = { kind: 'renew', plan: planTerms(plan), paid: price };
  return { plan, price, change };
}

export async function quoteRenewal(tx: Tx, { id }: { id: number }) {
  const config = await deliveredConfig(tx, id);
  const { change, price } = await renewalOf(tx, config);
  return quoteChange(tx, config, change, price);
}

export async function renewConfig(tx: Tx, { id, expectedPrice }: Parsed<'configs.renew'>): Promise<Config> {
  const config = await deliveredConfig(tx, id);
  const { plan, price, change } = await renewalOf(tx, config);
  checkExpectedPrice(tx, price, expectedPrice);
  await requestChange(tx, config, {
    kind: 'terms',
    change,
    action: 'config_renewed',
    sentence: phrase('configs.renewed', { username: config.username, plan: plan.name }),
    sale: { type: 'renewal', price, note: plan.name, planId: plan.id },
  });
  return config;
}
