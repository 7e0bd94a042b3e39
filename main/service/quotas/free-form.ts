import { dayOf, wholeSecond } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { requestChange } from '../configs/change.ts';
import { ownTerms, type Config } from '../configs/config.ts';
import { insertConfig, type Placement } from '../configs/create.ts';
import { deliveredConfig } from '../configs/find.ts';
import { withoutOverselling } from './exposure.ts';

/** In the future, and inside its owner's window. */
export function checkExpiry(tx: Tx, owner: Reseller | null, expiresAt: number, field = 'expiresAt'): void {
  if (expiresAt <= tx.now) throw new Refusal('invalid_input', phrase('quotas.expiryInPast'), field);
  if (!owner?.windowEndsAt || expiresAt <= owner.windowEndsAt) return;
  const end = dayOf(owner.windowEndsAt, tx.book.zone);
  throw new Refusal('invalid_input', phrase('quotas.expiryBeyondWindow', { name: owner.name, end }), field);
}

/** Refuses one more running free-form config. Those that are off only for now count, or the cap could be dodged. */
export async function checkRoomForConfig(tx: Tx, owner: Reseller | null): Promise<void> {
  if (!owner) return;
  const max = tx.settings['reseller.configs_max_active'];
  const running = await tx.db.number(sql`
    SELECT COUNT(*) FROM configs WHERE reseller_id = ${owner.id} AND free_form AND disabled_by IS NULL
      AND (status IN ('provisioning', 'active', 'disabled')
        OR status = 'expired' AND id IN (SELECT config_id FROM jobs WHERE kind = 'terms' AND state = 'waiting'))`);
  if (running >= max)
    throw new Refusal('limit_reached', phrase('quotas.tooManyActive', { name: owner.name, max }));
}

/** A config of any size. Making it costs nothing: its traffic counts against a quota, or is paid for per GB. */
export async function createFreeForm(
  tx: Tx,
  placement: Placement,
  wish: { trafficBytes: number; expiresAt: string },
): Promise<Config> {
  const { owner } = placement;
  const { trafficBytes } = wish;
  const expiresAt = wholeSecond(Date.parse(wish.expiresAt));
  if (owner?.kind === 'plan')
    throw new Refusal('forbidden', phrase('quotas.buysPlans', { name: owner.name }), 'planId');
  if (owner?.kind === 'traffic' && owner.usedBytes >= (owner.quotaBytes ?? 0))
    throw new Refusal('limit_reached', phrase('quotas.noneLeft', { name: owner.name }));
  checkExpiry(tx, owner, expiresAt);
  await checkRoomForConfig(tx, owner);
  return withoutOverselling(tx, owner, async () => {
    const config = await insertConfig(
      tx,
      placement,
      ownTerms(tx.now, { limitBytes: trafficBytes, expiresAt }),
    );
    const sentence = phrase('quotas.configCreated', { username: config.username, trafficBytes });
    await requestChange(tx, config, { kind: 'create', action: 'config_created', sentence });
    return config;
  });
}

export async function setLimits(
  tx: Tx,
  { id, trafficBytes, ...input }: Parsed<'configs.setLimits'>,
): Promise<Config> {
  const config = await deliveredConfig(tx, id);
  if (!config.freeForm)
    throw new Refusal('conflict', phrase('quotas.limitsFromPlan', { username: config.username }));
  const expiresAt = input.expiresAt === undefined ? undefined : wholeSecond(Date.parse(input.expiresAt));
  if (trafficBytes === undefined && expiresAt === undefined) {
    throw new Refusal('invalid_input', phrase('quotas.limitOrExpiry'), 'trafficBytes');
  }
  const owner = await ownerOf(tx.db, config);
  if (expiresAt !== undefined) checkExpiry(tx, owner, expiresAt);
  if (expiresAt !== undefined && config.status === 'expired') await checkRoomForConfig(tx, owner);
  const terms = [
    trafficBytes && phrase('quotas.aLimit', { trafficBytes }),
    expiresAt && phrase('quotas.anExpiry', { day: dayOf(expiresAt, tx.book.zone) }),
  ];
  await withoutOverselling(tx, owner, () =>
    requestChange(tx, config, {
      kind: 'terms',
      change: { kind: 'set', trafficBytes, expiresAt },
      action: 'config_limits_changed',
      sentence: phrase('quotas.limitsSet', {
        username: config.username,
        terms: terms.flatMap((each) => each || []),
      }),
    }),
  );
  return config;
}
