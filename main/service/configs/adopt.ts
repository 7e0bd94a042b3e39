import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Plan } from '../../money/plans/plan.ts';
import type { Limits } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { gives, LIMIT_GROUPS, pickLimits } from '../homes/desired.ts';
import type { UnknownUser } from '../homes/unknown-user.ts';
import { configs, configTarget, ownTerms, type Config } from './config.ts';
import { insertConfig, type Placement } from './create.ts';
import { reasonsToBeOff, statusFor } from './reasons.ts';

/** A limit that is left out has not been read, and is taken from the panel at the first reading. */
export interface Existing extends Partial<Limits>, Pick<UnknownUser, 'username' | 'state'> {
  /** Null binds the config to whichever user has that name at the first reading. */
  identity: string | null;
  markerUid?: string | null;
}

/** `none`: it is to be on a plan, and fits none. */
export type Renewal = Pick<Plan, 'id'> | 'none' | 'free-form';

/** Makes a config of an account that already exists. Nothing is charged, and its past traffic is not counted. */
export async function adoptAccount(
  tx: Tx,
  placement: Placement,
  renewal: Renewal,
  account: Existing,
): Promise<Config> {
  const { username, identity, state, markerUid } = account;
  const terms = { ...ownTerms(tx.now, account), planId: typeof renewal === 'object' ? renewal.id : null };
  const owners = await chainOf(tx.db, placement.owner);
  // Whoever switched it off before, its new owner may switch it on.
  const facts = { disabledBy: state === 'off' ? owners.length : null, freeForm: renewal === 'free-form' };
  const reasons = reasonsToBeOff({ ...terms, ...facts, usedBytes: 0, unpaid: false }, undefined, owners, tx);
  // One that an earlier or another copy of these books made keeps its marker's meaning.
  const keepsMarker = markerUid && !(await tx.db.first(configs, sql`uid = ${markerUid}`));
  const read = LIMIT_GROUPS.filter((group) => gives(account, group));
  const config = await insertConfig(tx, placement, terms, {
    config: {
      ...facts,
      username,
      reasons,
      status: statusFor(reasons),
      ...(keepsMarker && { uid: markerUid }),
    },
    home: {
      present: true,
      identity,
      counter: null,
      cameOff: state === 'off' && identity !== null,
      confirmed: { enabled: state === 'on', ...pickLimits(account, read) },
    },
  });
  await audit(tx, {
    action: 'config_created',
    target: configTarget(config),
    reason: 'adopted',
    sentence: placement.place
      ? phrase('reconcile.adoptedFrom', { username, panel: placement.place.panel.name })
      : phrase('reconcile.adopted', { username }),
  });
  return config;
}

/** What someone wrote on the panel, unless it is our own marker. */
export const commentFrom = (note: string) =>
  note.startsWith('tallywire:') ? '' : note.replaceAll('\0', '').slice(0, 200);
