import type { Place } from '../connections/assignments.ts';
import type { Tx } from '../core/tx.ts';
import type { Reseller } from '../resellers/reseller.ts';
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

/** The row alone. One on a panel stays `provisioning` until its job is done. */
export async function insertConfig(tx: Tx, placement: Placement, terms: Terms): Promise<Config> {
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
    usedBytes: 0,
    lifetimeBytes: 0,
    onPanel: false,
    remoteIdentity: null,
    counter: 0,
    lastReading: null,
    confirmed: null,
    requested: null,
    differences: null,
    cutByPanel: false,
    subscriptionUrl: null,
    staticIp: null,
    sealedPassword: null,
    connectionId: null,
    online: false,
    address: null,
    wanCheck: 'inherit',
    pingedAt: 0,
    unreachable: false,
    createdAt: tx.now,
  });
  await tx.db.update(configs, config, { username: usernameFor(tx, placement, config.id) });
  return config;
}
