import { z } from 'zod';

/** What a kind of panel can do. The core and the screens ask this, never the kind's name. */
export const panelAbilities = z.object({
  /** It cuts a user at its own limit and expiry while the app is closed. */
  enforcesLimit: z.boolean(),
  enforcesExpiry: z.boolean(),
  /** It can start a term at the user's first connection. */
  firstUse: z.boolean().optional(),
  /** It can be told to zero a user's usage on a schedule. */
  schedules: z.boolean().optional(),
  rename: z.boolean(),
  newLink: z.boolean(),
  /** Its users are subscriber lines: a password, a speed and an address in place of a link. */
  lines: z.boolean().optional(),
  /** It has admins who each own some users, and counts each one's traffic. */
  admins: z.boolean().optional(),
  /** Its users are told apart by their inbound, so a reseller can be linked to one. */
  linksByService: z.boolean().optional(),
  /** It can ping its online subscribers. */
  wanCheck: z.boolean().optional(),
});
export type PanelAbilities = z.infer<typeof panelAbilities>;

/** `login` is a username and a password. */
export const credential = z.enum(['login', 'token']);
export type Credential = z.infer<typeof credential>;

export const resetPeriod = z.enum(['day', 'week', 'month', 'year']);
export type ResetPeriod = z.infer<typeof resetPeriod>;

/** A service, inbound or group: the part of a panel that a user may connect through. */
export const panelService = z.object({ id: z.string(), name: z.string() });
export type PanelService = z.infer<typeof panelService>;
