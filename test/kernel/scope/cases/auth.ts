import type { TestApp } from '../../../support/app.ts';
import { aboveOwner, everyone, operatorOnly, password, quickHash, type Cases } from '../case.ts';
import type { World } from '../world.ts';

async function ownersPassword({ id }: World, app: TestApp) {
  await app.query(`UPDATE resellers SET password_hash = '${quickHash}' WHERE id = ${id.owner}`);
  return { username: 'owner', password };
}

async function ownerSignsIn(world: World, app: TestApp) {
  await app.call('auth.signIn', await ownersPassword(world, app));
  return {};
}

export default {
  'auth.signIn': { allowed: everyone, holdsSecretOf: 'owner', input: ownersPassword },
  'auth.forgotPassword': {
    allowed: everyone,
    input: async ({ id }, app) => ({ username: (await app.wallet(id.owner)).username }),
  },
  'auth.resetPassword': {
    allowed: everyone,
    holdsSecretOf: 'owner',
    async input({ id }, app) {
      const { path } = await app.call('auth.createResetLink', { resellerId: id.owner });
      return { token: path.split('/').at(-1)!, password };
    },
  },
  'auth.createResetLink': { allowed: aboveOwner, input: ({ id }) => ({ resellerId: id.owner }) },
  'auth.account': { allowed: everyone },
  'auth.changePassword': {
    allowed: everyone,
    async input(_world, app) {
      await app.call('auth.setOperatorPassword', { password });
      await app.query('UPDATE resellers SET password_hash = (SELECT password_hash FROM operator_account)');
      return { currentPassword: password, password: 'another password' };
    },
  },
  'auth.setOperatorPassword': { allowed: operatorOnly, input: () => ({ password }) },
  'auth.signIns': { allowed: everyone, input: ownerSignsIn },
  'auth.signOut': { allowed: everyone, input: ownerSignsIn },
  'auth.signOutEverywhere': { allowed: everyone, input: ownerSignsIn },
  'auth.endSignIn': {
    allowed: ['owner'],
    async input(world, app) {
      await ownerSignsIn(world, app);
      return { id: (await app.as(world.id.owner)('auth.signIns')).items[0]!.id };
    },
  },
} satisfies Cases;
