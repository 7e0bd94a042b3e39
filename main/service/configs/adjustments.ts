import { dayOf } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { operatorOnlyFields } from '../../kernel/access/authorize.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { findPlan } from '../../money/plans/plan.ts';
import { checkExpectedPrice } from '../../money/plans/pricing.ts';
import { withoutOverselling } from '../quotas/exposure.ts';
import { checkExpiry, checkRoomForConfig } from '../quotas/free-form.ts';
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
    throw new Refusal('forbidden', phrase('configs.resetWithoutPlan', { username: config.username }));
  }
  if (planId === null || !(tx.caller.reseller || input.charge)) return undefined;
  const plan = await findPlan(tx, planId);
  if (plan.resetPrice === 0) {
    throw new Refusal(
      tx.caller.reseller ? 'forbidden' : 'conflict',
      phrase('configs.noResetPrice', { name: plan.name }),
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
      sentence: phrase('configs.usageReset', { username: config.username }),
      sale,
    }),
  );
  return config;
}

async function extensionOf(tx: Tx, { id, days }: Parsed<'configs.quoteExtension'>) {
  const config = await deliveredConfig(tx, id);
  if (tx.caller.reseller && !config.freeForm) {
    throw new Refusal('forbidden', phrase('configs.onlyOperatorExtends', { username: config.username }));
  }
  const change = { kind: 'extend', days } as const;
  const terms = await termsAfter(tx, config, change);
  // For a term that has not started, this is the earliest that it can end.
  const expiresAt = tx.now + timeLeft(terms, tx.now);
  if (expiresAt === Infinity)
    throw new Refusal('conflict', phrase('configs.neverExpires', { username: config.username }));
  if (expiresAt >= LAST_EXPIRY) throw new Refusal('invalid_input', phrase('configs.expiryTooLate'), 'days');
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

  await withoutOverselling(tx, await ownerOf(tx.db, config), () =>
    requestChange(tx, config, {
      kind: 'terms',
      change,
      action: 'config_extended',
      sentence:
        expiresAt === null
          ? phrase('configs.extendedFromFirstUse', { username: config.username, count: input.days })
          : phrase('configs.extended', {
              username: config.username,
              day: dayOf(expiresAt, tx.book.zone),
              count: input.days,
            }),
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
    sentence: phrase('configs.linkReplaced', { username: config.username }),
  });
  return config;
}
