import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Place } from '../connections/assignments.ts';
import { insertHome, type Home } from '../homes/home.ts';
import { configs, onlyTerms, type Config, type Terms } from './config.ts';

export interface Placement {
  owner: Reseller | null;
  /** Null is the books only. */
  place: Place | null;
  customerId?: number | null;
  comment?: string;
  /** `index` counts from 1. */
  order?: { id: number; index: number };
}

function usernameFor(tx: Tx, { owner, order }: Placement, configId: number): string {
  const prefix = owner?.usernamePrefix ?? tx.settings['reseller.username_prefix'];
  return `${prefix}_${owner?.id ?? 0}_${order ? `order_${order.id}_${order.index}` : `cfg_${configId}`}`;
}

/** A config that was renamed to such a name would stand in the way of a later sale. */
export const isGeneratedName = (username: string) => /^[a-z0-9]+_\d+_(cfg|order_\d+)_\d+$/.test(username);

/** The rows alone. A config on a panel stays `provisioning` until its job is done. */
export async function insertConfig(
  tx: Tx,
  placement: Placement,
  terms: Terms,
  given: { config?: Partial<Config>; home?: Partial<Home> } = {},
): Promise<Config> {
  const { owner, place, order } = placement;

  const config: Config = await tx.db.insert(configs, {
    ...onlyTerms(terms),
    uid: tx.services.random(6).toString('hex'),
    username: '',
    resellerId: owner?.id ?? null,
    customerId: placement.customerId ?? null,
    panelId: place?.panel.id ?? null,
    orderId: order?.id ?? null,
    serviceIds: place?.serviceIds ?? null,
    comment: placement.comment ?? '',
    freeForm: terms.planId === null,
    status: place ? 'provisioning' : 'active',
    reasons: [],
    disabledBy: null,
    unpaid: false,
    usedBytes: 0,
    restoredBytes: 0,
    lifetimeBytes: 0,
    staticIp: null,
    sealedPassword: null,
    wanCheck: 'inherit',
    createdAt: tx.now,
    ...given.config,
  });
  if (config.username === '')
    await tx.db.update(configs, config, { username: usernameFor(tx, placement, config.id) });
  if (place) await insertHome(tx.db, config, place.panel.id, given.home);
  return config;
}
