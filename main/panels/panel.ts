import type { PanelAbilities, PanelService } from '../../contract/panel-kinds.ts';
import type { Clock } from '../core/clock.ts';

/** How to reach a panel, as the owner typed it. */
export interface PanelConnection {
  url: string;
  username: string;
  password: string;
  /** SHA-256 of a self-signed certificate that the owner chose to trust. */
  fingerprint?: string | null;
  proxyUrl?: string | null;
}

/** What the books want a user to be. Every value is absolute, so sending it twice is harmless. */
export interface WantedUser {
  username: string;
  /** Says whose user this is. It goes in the panel's note field when the user is created. */
  marker: string;
  enabled: boolean;
  /** Above zero, or null for unlimited. */
  limitBytes: number | null;
  /** Epoch milliseconds on a whole second, or null for never. */
  expiresAt: number | null;
  /** Services, inbounds or groups, applied at creation. Null means all that the panel has. */
  serviceIds: string[] | null;
  /** Given to kinds whose abilities say `lines`. `create` and `update` both apply all of it. */
  line?: Line;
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

export interface RemoteUser {
  username: string;
  note: string;
  /** Tells this user from an earlier or later one of the same name, such as its creation time. */
  identity: string;
  /** The panel admin who owns the user, where the panel has several. */
  admin: string | null;
  /** `off` was switched off by someone; `cut` was stopped by the panel's own limit or expiry. */
  state: 'on' | 'off' | 'cut';
  limitBytes: number | null;
  expiresAt: number | null;
  /** Traffic since the last reset, which the panel compares with `limitBytes`. */
  usedBytes: number;
  /** Traffic across resets, or null where the panel keeps no such counter. */
  lifetimeBytes: number | null;
  /** The panel sent no counters for this user, so the two above say nothing. */
  unmetered?: true;
  /** Absolute. A listing may leave it null; `get`, `create` and `update` give it where there is one. */
  subscriptionUrl: string | null;
  /** From kinds with `lines`: the connection that is up now, or null while there is none. */
  online?: { address: string | null } | null;
  /**
   * From kinds that count only the current connection: it differs for each one, and is null between two.
   * When it changes, all of `usedBytes` is new traffic.
   */
  connectionId?: string | null;
}

/** One connection to one panel. Every method fails with a `PanelError` and with nothing else. */
export interface Panel {
  /** Logs in if need be and makes one cheap request. */
  check(): Promise<{ version: string | null }>;
  services(): Promise<PanelService[]>;
  /** Every user, a page at a time. Changes made meanwhile can repeat or hide a user. */
  list(): AsyncIterable<RemoteUser[]>;
  /** Null only when the panel surely has no such user. */
  get(username: string): Promise<RemoteUser | null>;
  /** Fails with `exists` when the name is taken. */
  create(wanted: WantedUser): Promise<RemoteUser>;
  /** Sets the switch, limit and expiry, and leaves the link, note and services as they are. */
  update(wanted: WantedUser): Promise<RemoteUser>;
  /** Zeroes `usedBytes`. Some panels also switch the user on, so `update` always follows. */
  resetUsage(username: string): Promise<void>;
  /** Voids the old link and credentials. */
  revoke(username: string): Promise<void>;
  /** Succeeds when the user is already gone. */
  remove(username: string): Promise<void>;
  /** Present when the kind's abilities say `rename`. */
  rename?(username: string, newUsername: string): Promise<void>;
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
  /** A new user can start with a deleted one's lifetime traffic. */
  handsDownCounters?: true;
  /** Refuses a malformed connection at once, and sends nothing until a method is called. */
  connect(connection: PanelConnection, options: { clock: Clock; timeoutMs?: number }): Panel;
}
