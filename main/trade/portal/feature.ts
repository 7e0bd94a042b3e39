import type { Feature } from '../../kernel/feature.ts';
import { configInScope } from '../../service/configs/find.ts';
import { linkedConfig, linkOf, newLink, revokeLink } from './link.ts';
import { customerPageOf, redeemOnPage } from './page.ts';

export const portalFeature = {
  handlers: {
    'portal.getLink': async (tx, { configId }) => linkOf(tx, await configInScope(tx, configId)),
    'portal.newLink': async (tx, { configId }) => newLink(tx, await configInScope(tx, configId)),
    'portal.revokeLink': async (tx, { configId }) => revokeLink(tx, await configInScope(tx, configId)),
    'portal.get': async (tx, { token }) => customerPageOf(tx, await linkedConfig(tx, token)),
    'portal.redeem': redeemOnPage,
  },
} satisfies Feature;
