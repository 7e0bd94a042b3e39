import { iso } from '../../../contract/dates.ts';
import type { Feature } from '../../kernel/feature.ts';
import { createKey, listKeys, revokeKey } from './api-keys.ts';
import { callerHolder } from './password-holder.ts';
import { prepareOperatorPassword, preparePasswordChange } from './passwords.ts';
import { createResetLink, forgotPassword, prepareReset } from './reset-links.ts';
import { endSignIn, listSignIns, prepareSignIn, signOutEverywhere } from './sign-ins.ts';

export const signInFeature = {
  handlers: {
    'auth.signIn': { prepare: prepareSignIn },
    'auth.forgotPassword': forgotPassword,
    'auth.resetPassword': { prepare: prepareReset },
    'auth.createResetLink': createResetLink,
    'auth.account': async (tx) => {
      const { username, passwordHash, lastSignInAt } = await callerHolder(tx);
      return {
        username,
        hasPassword: passwordHash !== null,
        lastSignInAt: iso(lastSignInAt),
      };
    },
    'auth.changePassword': { prepare: preparePasswordChange },
    'auth.setOperatorPassword': { prepare: prepareOperatorPassword },
    'auth.signIns': listSignIns,
    'auth.signOut': async (tx) =>
      tx.caller.signInId === undefined ? {} : endSignIn(tx, { id: tx.caller.signInId }),
    'auth.endSignIn': endSignIn,
    'auth.signOutEverywhere': signOutEverywhere,
    'keys.create': createKey,
    'keys.list': listKeys,
    'keys.revoke': revokeKey,
  },
} satisfies Feature;
