import { showingConfig } from '../configs/view.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import { showingReseller } from '../resellers/view.ts';
import { setOverselling } from './exposure.ts';
import { setLimits } from './free-form.ts';
import { resellerUsage } from './outlook.ts';
import { forgiveUsage, setQuota, startWindow } from './recharge.ts';

export const quotaHandlers = {
  'resellers.setQuota': showingReseller(setQuota),
  'resellers.startWindow': showingReseller(startWindow),
  'resellers.forgiveUsage': showingReseller(forgiveUsage),
  'resellers.setOverselling': showingReseller(setOverselling),
  'resellers.usage': resellerUsage,
  'configs.setLimits': showingConfig(setLimits),
} satisfies FeatureHandlers;
