import type { Feature } from '../../kernel/feature.ts';
import { showingConfig } from '../configs/view.ts';
import { setLimits } from './free-form.ts';
import { usageOfReseller } from './outlook.ts';

export const quotaFeature = {
  handlers: {
    'resellers.usage': usageOfReseller,
    'configs.setLimits': showingConfig(setLimits),
  },
} satisfies Feature;
