import { GB } from '../../../../contract/bytes.ts';
import { DAY } from '../../../../contract/dates.ts';
import type { TestApp } from '../../../support/app.ts';
import { aboveOwner, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

/** Gives the parent and the owner quotas. */
async function allowance({ id }: World, app: TestApp) {
  const windowEndsAt = app.clock.in(30 * DAY);
  for (const each of [id.parent, id.owner]) {
    await app.call('resellers.update', { id: each, kind: 'traffic' });
    await app.call('resellers.setQuota', { id: each, quotaBytes: 100 * GB, windowEndsAt });
  }
  return { id: id.owner, quotaBytes: 50 * GB, windowEndsAt, price: 100 };
}

export default {
  'resellers.setQuota': { allowed: aboveOwner, input: allowance },
  'resellers.startWindow': { allowed: operatorOnly, input: allowance },
  'resellers.forgiveUsage': { allowed: operatorOnly, input: ({ id }) => ({ id: id.owner }) },
  'resellers.setOverselling': {
    allowed: operatorOnly,
    input: ({ id }) => ({ id: id.owner, allowed: false }),
  },
  'resellers.usage': { allowed: ownerAndAbove, input: ({ id }) => ({ id: id.owner }) },
  'configs.setLimits': {
    allowed: ownerAndAbove,
    async input(world, app) {
      const { id: resellerId, windowEndsAt: expiresAt } = await allowance(world, app);
      const { id } = await app.call('configs.create', { resellerId, trafficBytes: GB, expiresAt });
      return { id, trafficBytes: 2 * GB };
    },
  },
} satisfies Cases;
