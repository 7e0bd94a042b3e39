import type { Feature } from '../../kernel/feature.ts';
import { listTopUps, topUpView } from './request.ts';
import { approveTopUp, declineTopUp, requestTopUp, withdrawTopUp } from './steps.ts';

export const topUpFeature = {
  handlers: {
    'topUps.request': async (tx, input) => topUpView(tx, await requestTopUp(tx, input)),
    'topUps.withdraw': async (tx, input) => topUpView(tx, await withdrawTopUp(tx, input)),
    'topUps.approve': async (tx, input) => topUpView(tx, await approveTopUp(tx, input)),
    'topUps.decline': async (tx, input) => topUpView(tx, await declineTopUp(tx, input)),
    'topUps.list': listTopUps,
  },
} satisfies Feature;
