import { dayOf } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { operatorOnlyFields } from '../../kernel/access/authorize.ts';
import type { Tx } from '../../kernel/tx.ts';
import { findPlan } from '../../money/plans/plan.ts';
import { checkExpectedPrice } from '../../money/plans/pricing.ts';
import { withoutOverselling } from '../quotas/exposure.ts';
import { checkExpiry, checkRoomForConfig } from '../quotas/free-form.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import { requirePanelAbility } from './abilities.ts';
import { requestChange } from './change.ts';
import type { Config } from './config.ts';
import { deliveredConfig } from './find.ts';
import { quoteChange, termsAfter } from './quote.ts';
import { timeLeft } from './terms.ts';

const LAST_EXPIRY = Date.UTC(2100, 0);

/** The sale that a reset is, or undefined where it is free. */
async function resetSale(tx: Tx, config: Config, input: Parsed<'configs.quoteReset'>) {
  operatorOnlyFields(tx, input, 'charge');
  const { planId } = await termsAfter(tx, config);
  if (planId === null && !config.freeForm && tx.caller.reseller) {
    throw new Refusal(
      'forbidden',
      `${config.username} fits no plan, so only the operator can reset its usage.`,
    );
  }
  if (planId === null || !(tx.caller.reseller || input.charge)) return undefined;
  const plan = await findPlan(tx, planId);
  if (plan.resetPrice === 0) {
    throw new Refusal(
      tx.caller.reseller ? 'forbidden' : 'conflict',
      `${plan.name} has no reset price, so only the operator can reset its usage, for free.`,
    );
  }
  return { type: 'reset_fup', price: plan.resetPrice, note: plan.name, planId } as const;
}

export async function quoteReset(tx: Tx, input: Parsed<'configs.quoteReset'>) {
  const config = await deliveredConfig(tx, input.id);
  const sale = await resetSale(tx, config, input);
  return quoteChange(tx, config, { kind: 'reset' }, sale?.price ?? 0);
}

/** Only the config's own count starts again. What its reseller has used stays. */
export async function resetUsage(tx: Tx, input: Parsed<'configs.resetUsage'>): Promise<Config> {
  const config = await deliveredConfig(tx, input.id);
  const sale = await resetSale(tx, config, input);
  checkExpectedPrice(tx, sale?.price ?? 0, input.expectedPrice);
  await withoutOverselling(tx, await ownerOf(tx.db, config), () =>
    requestChange(tx, config, {
      kind: 'terms',
      change: { kind: 'reset' },
      action: 'config_usage_reset',
      sentence: `Reset the usage of ${config.username}`,
      sale,
    }),
  );
  return config;
}

async function extensionOf(tx: Tx, { id, days }: Parsed<'configs.quoteExtension'>) {
  const config = await deliveredConfig(tx, id);
  if (tx.caller.reseller && !config.freeForm) {
    throw new Refusal('forbidden', `Only the operator can extend ${config.username}. Renew it instead.`);
  }
  const change = { kind: 'extend', days } as const;
  const terms = await termsAfter(tx, config, change);
  // For a term that has not started, this is the earliest that it can end.
  const expiresAt = tx.now + timeLeft(terms, tx.now);
  if (expiresAt === Infinity) throw new Refusal('conflict', `${config.username} never expires.`);
  if (expiresAt >= LAST_EXPIRY) throw new Refusal('invalid_input', 'The expiry must be before 2100.', 'days');
  const owner = tx.caller.reseller && (await ownerOf(tx.db, config));
  if (owner) checkExpiry(tx, owner, expiresAt, 'days');
  if (owner && config.status === 'expired') await checkRoomForConfig(tx, owner);
  return { config, change, expiresAt: terms.expiresAt };
}

export async function quoteExtension(tx: Tx, input: Parsed<'configs.quoteExtension'>) {
  const { config, change } = await extensionOf(tx, input);
  return quoteChange(tx, config, change, 0);
}

export async function extendConfig(tx: Tx, input: Parsed<'configs.extend'>): Promise<Config> {
  const { config, change, expiresAt } = await extensionOf(tx, input);
  const length = input.days === 1 ? 'a day' : `${input.days} days`;
  await withoutOverselling(tx, await ownerOf(tx.db, config), () =>
    requestChange(tx, config, {
      kind: 'terms',
      change,
      action: 'config_extended',
      sentence:
        expiresAt === null
          ? `Extended ${config.username} by ${length}, from its first use`
          : `Extended ${config.username} by ${length}, to ${dayOf(expiresAt, tx.book.zone)}`,
    }),
  );
  return config;
}

export async function replaceLink(tx: Tx, { id }: { id: number }): Promise<Config> {
  const config = await deliveredConfig(tx, id);
  await requirePanelAbility(tx, config, 'newLink');
  await requestChange(tx, config, {
    kind: 'new_link',
    action: 'config_link_replaced',
    sentence: `Gave ${config.username} a new link`,
  });
  return config;
}
