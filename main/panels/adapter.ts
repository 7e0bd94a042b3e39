import type { Credential, PanelAbilities, PanelService, ResetPeriod } from '../../contract/panel-kinds.ts';
import type { Clock } from '../platform/clock.ts';

/** How to reach a panel, as the owner typed it. */
export interface PanelConnection {
  url: string;
  /** Both are empty when there is a token. */
  username: string;
  password: string;
  token?: string | null;
  /** SHA-256 of a self-signed certificate that the owner chose to trust. */
  fingerprint?: string | null;
  proxyUrl?: string | null;
}

/** When a user's time ends. At most one of the two is set, and with neither it never ends. */
export interface Term {
  /** Epoch milliseconds on a whole second. */
  expiresAt: number | null;
  /** The term has not started. It will last this many milliseconds from the first connection. */
  firstUseMs: number | null;
}

/** What a panel enforces by itself. */
export interface Limits extends Term {
  /** Above zero, or null for unlimited. */
  limitBytes: number | null;
  /** How often the panel zeroes the user's usage. */
  resetEvery: ResetPeriod | null;
}

/** A user to create. */
export interface WantedUser extends Limits {
  username: string;
  /** Says whose user this is. It goes in the panel's note field. */
  marker: string;
  enabled: boolean;
  /** Services, inbounds or groups. Null means all that the panel has. */
  serviceIds: string[] | null;
  /** Given to kinds whose abilities say `lines`. */
  line?: Line;
}

/**
 * Every value is absolute, so sending it twice is harmless. Whatever is left out stays as the panel has it.
 * `expiresAt` and `firstUseMs` are given together or not at all.
 */
export interface UserChange extends Partial<Limits> {
  username: string;
  enabled: boolean;
  line?: Partial<Line>;
  /** The `nextPlan` of an earlier reading, to put back if the user now has none. */
  nextPlan?: string;
}

/** What a subscriber on a router has in place of a link. */
export interface Line {
  /** Null leaves the router's as it is, as for a subscriber that was taken over. */
  password: string | null;
  /** Null is no limit. */
  speed: { downloadKbps: number; uploadKbps: number } | null;
  /** Null lets the router pick an address. */
  staticIp: string | null;
}

export interface RemoteUser extends Limits {
  username: string;
  note: string;
  /** Tells this user from an earlier or later one of the same name, such as its creation time. */
  identity: string;
  /** The panel admin who owns the user, where the panel has several. */
  admin: string | null;
  /** By the panel's clock, from kinds that keep it. */
  createdAt?: number;
  /** From kinds with `linksByService`: the inbounds that it is on. */
  serviceIds?: string[];
  /** `off` was switched off by someone; `cut` was stopped by the panel's own limit or expiry. */
  state: 'on' | 'off' | 'cut';
  /** Traffic since the last reset, which the panel compares with `limitBytes`. */
  usedBytes: number;
  /** Traffic across resets, or null where the panel keeps no such counter. */
  lifetimeBytes: number | null;
  /** The panel sent no usable counters for this user, so the two above say nothing. */
  unmetered?: true;
  /** Absolute, or null where the panel gives no link. */
  subscriptionUrl: string | null;
  /** From kinds that word the link anew in each reply. It changes only when the earlier links are outdated. */
  linkStamp?: string;
  /** A plan that the panel will switch to by itself, in the kind's own words. A usage reset drops it. */
  nextPlan?: string;
  /** From kinds with `lines`: the connection that is up now, or null while there is none. */
  online?: { address: string | null } | null;
  /**
   * From kinds that count only the current connection: it differs for each one, and is null between two.
   * When it changes, all of `usedBytes` is new traffic.
   */
  connectionId?: string | null;
}

export interface RemoteAdmin {
  username: string;
  /** Its users' traffic. No reset or deletion of a user lowers it, though a sudo admin may be able to zero it. */
  usedBytes: number;
}

/** The code that talks to one panel. Every method fails with a `PanelError` and with nothing else. */
export interface PanelAdapter {
  /** Logs in if need be and makes one cheap request. */
  check(): Promise<{ version: string | null }>;
  services(): Promise<PanelService[]>;
  /** Every user that can be read, a page at a time. Changes made meanwhile can repeat or hide one. */
  list(): AsyncIterable<RemoteUser[]>;
  /** Null only when the panel surely has no such user. */
  get(username: string): Promise<RemoteUser | null>;
  /** Fails with `exists` when the name is taken. */
  create(wanted: WantedUser): Promise<RemoteUser>;
  /** Sets what is given, and leaves every other field of the user as it is. */
  update(change: UserChange): Promise<RemoteUser>;
  /** Zeroes `usedBytes`. Some panels also switch the user on, or drop its unstarted term and its next plan. */
  resetUsage(username: string): Promise<void>;
  /** Voids the old link and credentials. */
  revoke(username: string): Promise<void>;
  /** Succeeds when the user is already gone. */
  remove(username: string): Promise<void>;
  /** Present when the kind's abilities say `rename`. */
  rename?(username: string, newUsername: string): Promise<void>;
  /** Present when the kind's abilities say `admins`. Null if this login may not list them. */
  admins?(): Promise<RemoteAdmin[] | null>;
  /** Present with `admins`. Makes that admin the user's owner, and succeeds if it already is. */
  handOver?(username: string, admin: string): Promise<void>;
  /** Present when the kind's abilities say `wanCheck`. True if the address answers the router. */
  ping?(address: string): Promise<boolean>;
  /** Aborts requests in flight and frees sockets. */
  close(): Promise<void>;
}

export interface PanelKind {
  /** The `kind` of `panels.add`. */
  kind: string;
  label: string;
  abilities: PanelAbilities;
  /** What it can be connected with, the usual way first. */
  credentials: Credential[];
  /** A user's identity is a row number, which another server or a new install gives out too. */
  numbersUsers?: true;
  /** A new user can start with a deleted one's lifetime traffic. */
  handsDownCounters?: true;
  /** A user that is handed to another admin takes this much of its past traffic to that admin's count. */
  handsOverTraffic?: 'lifetime' | 'used';
  /** Refuses a malformed connection at once, and sends nothing until a method is called. */
  connect(connection: PanelConnection, options: { clock: Clock; timeoutMs?: number }): PanelAdapter;
}
