import { z } from 'zod';
import { byId, done, id, instant, nothing, pageOf, paging, text } from '../fields.ts';
import { command, query, task } from '../method.ts';
import { secret } from '../secrets.ts';
import { password } from './resellers.ts';

export const SIGN_IN_DAYS = 14;
export const HANDED_LINK_HOURS = 24;

/** Looser than the rules for choosing them, so that any wrong guess gets the same answer. */
const typedName = text(254).min(1);
export const typedPassword = secret(z.string().min(1).max(1000));

export const authMethods = {
  'auth.signIn': command({
    summary: 'Sign in as a reseller, or as "operator". The token works as a bearer key until it expires.',
    access: 'public',
    input: z.strictObject({ username: typedName, password: typedPassword }),
    output: z.object({ token: secret(z.string()), expiresAt: instant }),
  }),
  'auth.forgotPassword': task({
    summary: 'Email a reset link to a reseller. The answer does not say whether the name exists.',
    access: 'public',
    input: z.strictObject({ username: typedName }),
    output: z.object({ emailIsSetUp: z.boolean() }),
  }),
  'auth.resetPassword': command({
    summary: 'Choose a new password with the token of a reset link. Every sign-in of that reseller ends.',
    access: 'public',
    input: z.strictObject({ token: secret(text(200)), password }),
    output: z.object({ username: z.string() }),
  }),
  'auth.createResetLink': command({
    summary:
      'Make a one-time link with which a reseller below the caller chooses a password. Earlier links end.',
    access: 'resellers.edit',
    input: z.strictObject({ resellerId: id }),
    /** `link` is the public address followed by `path`, or null while there is no public address. */
    output: z.object({ link: secret(z.string()).nullable(), path: secret(z.string()), expiresAt: instant }),
  }),
  'auth.account': query({
    summary: 'Say how the caller signs in.',
    access: 'anyone',
    input: nothing,
    output: z.object({ username: z.string(), hasPassword: z.boolean(), lastSignInAt: instant.nullable() }),
  }),
  'auth.changePassword': command({
    summary: "Change the caller's password. Its other sign-ins end.",
    access: 'anyone',
    input: z.strictObject({ currentPassword: typedPassword, password }),
    output: done,
    whileSuspended: true,
  }),
  'auth.setOperatorPassword': command({
    summary: 'Set the password of the username "operator", or remove it with null. Its other sign-ins end.',
    access: 'operator',
    input: z.strictObject({ password: password.nullable() }),
    output: done,
  }),
  'auth.signIns': query({
    summary: "List the caller's open sign-ins, newest first.",
    access: 'anyone',
    input: z.strictObject(paging),
    output: pageOf(
      z.object({
        id,
        address: z.string().nullable(),
        createdAt: instant,
        expiresAt: instant,
        current: z.boolean(),
      }),
    ),
  }),
  'auth.signOut': command({
    summary: 'End the sign-in that makes this call.',
    access: 'anyone',
    input: nothing,
    output: done,
    whileSuspended: true,
  }),
  'auth.endSignIn': command({
    summary: "End one of the caller's sign-ins.",
    access: 'anyone',
    input: byId,
    output: done,
    whileSuspended: true,
  }),
  'auth.signOutEverywhere': command({
    summary: "End all of the caller's sign-ins. API keys stay.",
    access: 'anyone',
    input: nothing,
    output: done,
    whileSuspended: true,
  }),
};
