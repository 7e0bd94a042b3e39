import { MINUTE } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { PortalPage } from '../../../contract/methods/portal.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { networkOf } from '../../kernel/access/addresses.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Rate } from '../../platform/throttle.ts';
import { panelCan } from '../../service/configs/abilities.ts';
import { DELIVERED, type Config } from '../../service/configs/config.ts';
import { passwordOf } from '../../service/configs/line.ts';
import { isLiftedByPaying } from '../../service/configs/reasons.ts';
import { bytesLeft, timeLeft, type UsedTerms } from '../../service/configs/terms.ts';
import { panelsOf } from '../../service/connections/panel.ts';
import { homeOf, type Home } from '../../service/homes/home.ts';
import { limitsView, sidesOf } from '../../service/homes/sides.ts';
import { brandOf } from '../branding/brand.ts';
import { cardFor, redeemCard } from '../cards/redeem.ts';
import { linkedConfig } from './link.ts';

/**
 * The panel cuts a user off at the limit or the expiry, before our grace or sync, so the status
 * follows the panel's terms.
 */
function statusOf(
  { now }: Tx,
  { status, reasons }: Config,
  terms: UsedTerms,
  home?: Home,
): PortalPage['status'] {
  if (status === 'provisioning') return 'preparing';
  const { on, off, missing } = home?.differences ?? {};
  if (on && !home?.cut) return 'active';
  // Renewing would not fix these, so they are shown ahead of `ended` and `used_up`.
  if (off || missing || !reasons.every(isLiftedByPaying)) return 'paused';
  if (timeLeft(terms, now) === 0) return 'ended';
  const isRunning = status === 'active' && !home?.cut;
  // If the panel has no limit for this user, it keeps working after its traffic is used up.
  if (bytesLeft(terms) === 0 && (!isRunning || home?.confirmed?.limitBytes)) return 'used_up';
  return isRunning ? 'active' : 'paused';
}

const takesCards = (config: Config) => !config.freeForm && DELIVERED.includes(config.status);

export async function customerPageOf(tx: Tx, config: Config): Promise<PortalPage> {
  const [plan] = await tx.db.all<{ name: string }>(sql`SELECT name FROM plans WHERE id = ${config.planId}`);
  const panel = (await panelsOf(tx.db, [config]))(config);
  const isLine = panelCan(tx, panel, 'lines') && DELIVERED.includes(config.status);
  const home = await homeOf(tx.db, config);
  // Shows the panel's terms rather than the books', because those are what the customer really gets.
  const terms = sidesOf(config, home).panel;
  const line = { address: home?.address ?? config.staticIp, online: home?.online === true };
  return {
    brand: await brandOf(tx, config.resellerId),
    username: config.username,
    planName: plan?.name ?? null,
    status: statusOf(tx, config, terms, home),
    renewing: await tx.db.exists(sql`
      SELECT 1 FROM jobs j JOIN cards c ON c.hold_id = j.hold_id
      WHERE j.config_id = ${config.id} AND j.state = 'waiting'`),
    usedBytes: config.panelId === null ? null : config.usedBytes,
    ...limitsView(terms),
    subscriptionUrl: home?.subscriptionUrl ?? null,
    ...(isLine && { line: { password: passwordOf(tx, config), ...line } }),
    takesCards: takesCards(config),
  };
}

const BY_LINK: Rate = { of: phrase('portal.wrongCodesOnPage'), max: 5, perMs: 15 * MINUTE };
const BY_ADDRESS: Rate = { of: phrase('portal.wrongCodesFromAddress'), max: 20, perMs: 15 * MINUTE };

const WRONG_CODE = phrase('portal.wrongCode');
const CANNOT_RENEW = phrase('portal.cannotRenew');

/** The original refusal may name cards and sellers, which a customer must not see, so it is replaced. */
function reworded(error: unknown, code: 'invalid_input' | 'conflict', reason: Phrase): never {
  throw error instanceof Refusal && error.code !== 'storage' ? new Refusal(code, reason, 'code') : error;
}

export async function redeemOnPage(tx: Tx, { token, code }: Parsed<'portal.redeem'>) {
  const config = await linkedConfig(tx, token);
  const { throttle } = tx.services;
  const address = networkOf(tx.caller.by.address);
  throttle.take(BY_ADDRESS, address);
  throttle.take(BY_LINK, config.id);
  await cardFor(tx, config, code).catch((error) => reworded(error, 'invalid_input', WRONG_CODE));
  throttle.giveBack(BY_ADDRESS, address);
  throttle.giveBack(BY_LINK, config.id);

  if (!takesCards(config)) throw new Refusal('conflict', CANNOT_RENEW, 'code');
  await redeemCard(tx, config, code).catch((error) => reworded(error, 'conflict', CANNOT_RENEW));
  return {};
}
