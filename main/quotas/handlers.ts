import { showingConfig } from '../configs/handlers.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import type { Tx } from '../core/tx.ts';
import { resellerView } from '../resellers/view.ts';
import { setOverselling } from './exposure.ts';
import { setLimits } from './free-form.ts';
import { resellerUsage } from './outlook.ts';
import { forgiveUsage, setQuota, startWindow } from './recharge.ts';

function showingReseller<Input>(useCase: (tx: Tx, input: Input) => Promise<{ id: number }>) {
  return async (tx: Tx, input: Input) => resellerView(tx, (await useCase(tx, input)).id);
}

export const quotaHandlers = {
  'resellers.setQuota': showingReseller(setQuota),
  'resellers.startWindow': showingReseller(startWindow),
  'resellers.forgiveUsage': showingReseller(forgiveUsage),
  'resellers.setOverselling': showingReseller(setOverselling),
  'resellers.usage': resellerUsage,
  'configs.setLimits': showingConfig(setLimits),
} satisfies FeatureHandlers;
