import type { TestApp } from '../../../support/app.ts';
import { everyone, ownerAndAbove, type Cases } from '../case.ts';
import { secretOf, type World } from '../world.ts';

async function brandedOwner({ id }: World, app: TestApp) {
  await app.call('branding.set', { resellerId: id.owner, name: secretOf('owner') });
  return { resellerId: id.owner };
}

export default {
  'branding.get': [
    { allowed: ownerAndAbove, input: brandedOwner },
    { allowed: everyone, input: (world, app) => brandedOwner(world, app).then(() => ({})) },
  ],
  'branding.set': [
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner, name: 'Sample' }) },
    { allowed: everyone, input: () => ({ name: 'Sample' }) },
  ],
  'branding.clear': { allowed: ownerAndAbove, input: brandedOwner },
} satisfies Cases;
