import { switchByHand } from '../../service/configs/actions.ts';
import { deleteConfig } from '../../service/configs/remove.ts';
import { quoteRenewal, renewConfig } from '../../service/configs/renew.ts';
import { extendConfig, quoteReset, replaceLink, resetUsage } from '../../service/configs/upkeep.ts';
import type { Feature } from '../../kernel/feature.ts';
import { changeEach } from './each.ts';
import { moveConfigs } from './move.ts';
import { buyEach, quoteEach } from './purchases.ts';

const renewal = { quote: quoteRenewal, buy: renewConfig };
const reset = { quote: quoteReset, buy: resetUsage, mayBeFree: true } as const;

export const bulkFeature = {
  handlers: {
    'configs.move': moveConfigs,
    'configs.quoteBulkRenewal': (tx, { ids }) => quoteEach(tx, ids, renewal),
    'configs.bulkRenew': (tx, input) => buyEach(tx, input, renewal),
    'configs.quoteBulkReset': (tx, { ids }) => quoteEach(tx, ids, reset),
    'configs.bulkResetUsage': (tx, input) => buyEach(tx, input, reset),
    'configs.bulkExtend': (tx, { ids, days }) =>
      changeEach(tx, ids, (inner, { id }) => extendConfig(inner, { id, days })),
    'configs.bulkNewLink': (tx, { ids }) => changeEach(tx, ids, replaceLink),
    'configs.bulkDisable': (tx, { ids }) =>
      changeEach(tx, ids, (inner, { id }) => switchByHand(inner, id, true)),
    'configs.bulkEnable': (tx, { ids }) =>
      changeEach(tx, ids, (inner, { id }) => switchByHand(inner, id, false)),
    'configs.bulkDelete': (tx, { ids }) => changeEach(tx, ids, deleteConfig),
  },
} satisfies Feature;
