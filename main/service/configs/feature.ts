import type { Feature } from '../../kernel/feature.ts';
import { switchByHand, updateConfig } from './actions.ts';
import { extendConfig, quoteExtension, quoteReset, replaceLink, resetUsage } from './adjustments.ts';
import { configInScope } from './find.ts';
import { configTimeline, usageOfConfig } from './history.ts';
import { listConfigs } from './list.ts';
import { changePlan, quotePlanChange } from './plan-change.ts';
import { deleteConfig, releaseConfig } from './remove.ts';
import { quoteRenewal, renewConfig } from './renew.ts';
import { createConfig } from './sell.ts';
import { trialAllowance } from './trials.ts';
import { showingConfig } from './view.ts';

export const configFeature = {
  handlers: {
    'configs.create': showingConfig(createConfig),
    'configs.get': showingConfig((tx, { id }) => configInScope(tx, id, 'subscribers.view_all')),
    'configs.update': showingConfig(updateConfig),
    'configs.renew': showingConfig(renewConfig),
    'configs.changePlan': showingConfig(changePlan),
    'configs.resetUsage': showingConfig(resetUsage),
    'configs.extend': showingConfig(extendConfig),
    'configs.newLink': showingConfig(replaceLink),
    'configs.disable': showingConfig((tx, { id }) => switchByHand(tx, id, true)),
    'configs.enable': showingConfig((tx, { id }) => switchByHand(tx, id, false)),
    'configs.delete': showingConfig(deleteConfig),
    'configs.release': showingConfig(releaseConfig),
    'configs.list': listConfigs,
    'configs.quoteRenewal': quoteRenewal,
    'configs.quotePlanChange': quotePlanChange,
    'configs.trialsLeft': trialAllowance,
    'configs.quoteReset': quoteReset,
    'configs.quoteExtension': quoteExtension,
    'configs.timeline': configTimeline,
    'configs.usage': usageOfConfig,
  },
} satisfies Feature;
