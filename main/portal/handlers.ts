import { configInScope } from '../configs/find.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import { linkedConfig, linkOf, newLink, revokeLink } from './link.ts';
import { pageOf } from './page.ts';
import { redeemOnPage } from './redeem.ts';

export const portalHandlers = {
  'portal.getLink': async (tx, { configId }) => linkOf(tx, await configInScope(tx, configId)),
  'portal.newLink': async (tx, { configId }) => newLink(tx, await configInScope(tx, configId)),
  'portal.revokeLink': async (tx, { configId }) => revokeLink(tx, await configInScope(tx, configId)),
  'portal.get': async (tx, { token }) => pageOf(tx, await linkedConfig(tx, token)),
  'portal.redeem': redeemOnPage,
} satisfies FeatureHandlers;
