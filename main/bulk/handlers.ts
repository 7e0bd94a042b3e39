import { deleteConfig, switchByHand } from '../configs/actions.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import { changeEach } from './each.ts';
import { moveConfigs } from './move.ts';
import { bulkRenew, quoteBulkRenewal } from './renew.ts';

export const bulkHandlers = {
  'configs.move': moveConfigs,
  'configs.quoteBulkRenewal': quoteBulkRenewal,
  'configs.bulkRenew': bulkRenew,
  'configs.bulkDisable': (tx, { ids }) =>
    changeEach(tx, ids, (inner, { id }) => switchByHand(inner, id, true)),
  'configs.bulkEnable': (tx, { ids }) =>
    changeEach(tx, ids, (inner, { id }) => switchByHand(inner, id, false)),
  'configs.bulkDelete': (tx, { ids }) => changeEach(tx, ids, deleteConfig),
} satisfies FeatureHandlers;
