import { z } from 'zod';
import { done, nothing, text } from '../fields.ts';
import { language } from '../languages.ts';
import { query, task } from '../method.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying, wordedShape } from '../phrases/worded.ts';
import { typedPassword } from './auth.ts';
import { addressRange, password } from './resellers.ts';

export const sharingSetup = z.strictObject({
  enabled: z.boolean().default(false),
  port: z.int().min(0).max(65_535).default(8470),
  host: z.union([z.ipv4(), z.ipv6()], saying(phrase('input.ownAddress'))).default('127.0.0.1'),
  tlsCert: text(1000).default(''),
  tlsKey: text(1000).default(''),
  trustProxy: z.array(addressRange).max(20).default([]),
  allowHost: z
    .array(z.hostname(saying(phrase('input.hostName'))))
    .max(20)
    .default([]),
});
export type SharingSetup = z.infer<typeof sharingSetup>;

const sharingState = z.object({
  setup: sharingSetup,
  /** Where it answers. Empty while it does not run. */
  addresses: z.array(z.string()),
  ...wordedShape('warning', 'nullable'),
  /** Why it did not start. */
  ...wordedShape('problem', 'nullable'),
});

/** Served only to the desktop app's own window, never over HTTP. They belong to the computer, not to the books. */
export const windowMethods = {
  'app.setLanguage': task({
    summary:
      "Set the language of the desktop app's menus, tray and dialogs. It works while the window is locked.",
    access: 'anyone',
    input: z.strictObject({ language }),
    output: done,
  }),
  'startup.get': query({
    summary: 'Say whether the app starts at login.',
    access: 'operator',
    input: nothing,
    output: z.object({ atLogin: z.boolean() }),
  }),
  'startup.set': task({
    summary: 'Start the app at login, in the tray, or stop doing so.',
    access: 'operator',
    input: z.strictObject({ atLogin: z.boolean() }),
    output: done,
  }),
  'sharing.get': query({
    summary: 'Say whether and where the app is shared.',
    access: 'operator',
    input: nothing,
    output: sharingState,
  }),
  'sharing.set': task({
    summary: 'Start, change or stop sharing. A setup that cannot start is refused, and the last one stays.',
    access: 'operator',
    input: sharingSetup,
    output: sharingState,
  }),
  'lock.get': query({
    summary: 'Say whether the window has a password, and the file that holds its hash.',
    access: 'operator',
    input: nothing,
    output: z.object({ hasPassword: z.boolean(), locked: z.boolean(), file: z.string() }),
  }),
  'lock.setPassword': task({
    summary: "Set the window's password, or remove it with null.",
    access: 'operator',
    input: z.strictObject({ currentPassword: typedPassword.optional(), password: password.nullable() }),
    output: done,
  }),
  'lock.engage': task({ summary: 'Lock the window.', access: 'operator', input: nothing, output: done }),
  'lock.open': task({
    summary: 'Unlock the window.',
    access: 'operator',
    input: z.strictObject({ password: typedPassword }),
    output: done,
  }),
};
