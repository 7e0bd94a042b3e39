import { formatBytes } from '../../contract/bytes.ts';
import { dayOf, wholeSecond } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import { requestChange } from '../configs/change.ts';
import type { Config } from '../configs/config.ts';
import { insertConfig, type Placement } from '../configs/create.ts';
import type { Tx } from '../core/tx.ts';
import type { Reseller } from '../resellers/reseller.ts';
import { sql } from '../store/sql.ts';

/** `configId` names a config that exists already, and so does not count against itself. */
export async function checkQuotaAllows(
  tx: Tx,
  owner: Reseller,
  expiresAt: number,
  configId = 0,
): Promise<void> {
  const { name, quotaBytes, usedBytes, windowEndsAt } = owner;
  if (owner.kind !== 'traffic')
    throw new Refusal('forbidden', `${name} buys plans and has no traffic quota.`, 'planId');
  if (usedBytes >= (quotaBytes ?? 0)) throw new Refusal('limit_reached', `${name} has no quota left.`);
  if (windowEndsAt !== null && expiresAt > windowEndsAt) {
    const end = dayOf(windowEndsAt, tx.book.zone);
    throw new Refusal(
      'invalid_input',
      `The expiry must be inside the window of ${name}, which ends on ${end}.`,
      'expiresAt',
    );
  }
  const max = tx.settings['reseller.configs_max_active'];
  const active = await tx.db.number(sql`
    SELECT COUNT(*) FROM configs WHERE reseller_id = ${owner.id} AND free_form AND status IN ('provisioning', 'active')
      AND id <> ${configId}`);
  if (active >= max)
    throw new Refusal('limit_reached', `${name} already has the most active configs allowed, ${max}.`);
}

/** A config made from a quota. It costs nothing, as its traffic is what counts. */
export async function createFreeForm(
  tx: Tx,
  placement: Placement,
  wish: { trafficBytes: number; expiresAt: string },
): Promise<Config> {
  const { trafficBytes } = wish;
  const expiresAt = wholeSecond(Date.parse(wish.expiresAt));
  if (expiresAt <= tx.now)
    throw new Refusal('invalid_input', 'The expiry must be in the future.', 'expiresAt');
  if (placement.owner) await checkQuotaAllows(tx, placement.owner, expiresAt);
  const terms = {
    planId: null,
    trial: false,
    startsAt: wholeSecond(tx.now),
    expiresAt,
    trafficBytes,
    paid: 0,
  };
  const config = await insertConfig(tx, placement, terms);
  const sentence = `Created ${config.username} with ${formatBytes(trafficBytes)}`;
  await requestChange(tx, config, { kind: 'create', action: 'config_created', sentence });
  return config;
}
