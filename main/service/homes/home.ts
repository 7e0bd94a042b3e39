import type { Limits } from '../../panels/adapter.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql, unindexed, type Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { configs, type Config } from '../configs/config.ts';
import type { Marks } from '../links/grant.ts';

/** What the books set on a panel's user. In `confirmed`, a limit that is left out has not been read yet. */
export interface PanelState extends Partial<Limits> {
  enabled: boolean;
}

/** What the panel has in place of what it last confirmed. Only the fields that differ are present. */
export interface Differences extends Partial<Limits> {
  missing?: true;
  off?: true;
  /** Found on by books that want it off, but were restored or have another copy. It is left on. */
  on?: true;
  /** What the books count as used beyond the panel's counter, as after a reset by hand. Below zero for less. */
  usage?: number;
  /** A rise too high to believe, and the usage that came with it. Neither is booked. */
  counter?: { bytes: number; usedBytes: number };
  /** Version 0.1.0 switched it off as used up, as it counted on through the panel's resets. */
  wronglyCut?: true;
}

/** Where a config lives: its user on one panel, as last read and last confirmed. */
export interface Home {
  id: number;
  configId: number;
  panelId: number;
  username: string;
  /** The user was created or taken over, and we have not removed or released it. */
  present: boolean;
  identity: string | null;
  /** That identity's lifetime counter as last booked. Null for a user that was taken over, until it is read. */
  counter: number | null;
  /**
   * Usage of this allowance that the panel's counter does not show, as after the user was created again.
   * The panel's limit is that much lower. Below zero, the counter still holds an earlier allowance's usage.
   */
  earlierBytes: number;
  /** A reset before this time is not the scheduled one. */
  nextResetAt: number | null;
  /** Stands for the user as last read, so that a pass can skip it when nothing moved. */
  lastReading: string | null;
  confirmed: PanelState | null;
  /** Sent without an answer yet. Finding it on the panel later is no difference. */
  requested: PanelState | null;
  /** A purchase is under way, and the panel may show any part of it. Readings book only traffic meanwhile. */
  buying: boolean;
  differences: Differences | null;
  /** Stopped by the panel's own limit or expiry. */
  cut: boolean;
  /** The config is blocked only because its user was off when it was taken over, so the panel may lift that. */
  cameOff: boolean;
  hasNextPlan: boolean;
  subscriptionUrl: string | null;
  /** Changes when the stored link is outdated. */
  linkStamp: string | null;
  /** The connection that `counter` belongs to, on a router that counts each one afresh. */
  connectionId: string | null;
  online: boolean;
  /** The address of the connection that is up. */
  address: string | null;
  pingedAt: number;
  /** It is online, but did not answer its router's last ping. */
  unreachable: boolean;
  /** The admin who owned the user at the last reading, on a panel that has links. */
  admin: string | null;
  /** What is done to the user on the panel is billed to this link's reseller. */
  linkId: number | null;
  marks: Marks | null;
  /** Its counter fell from the one to the other, and the operator has yet to say why. Several falls add up. */
  fall: {
    lifetime: number;
    counter: number;
    /** The end that it had been granted by then. */
    expiresAt: number | null;
  } | null;
}

export const homes = new Table<Home>(
  'homes',
  {
    id: column.id(),
    configId: column.reference('configs'),
    panelId: column.reference('panels'),
    username: column.text(),
    present: column.flag(),
    identity: column.text().nullable(),
    counter: column.bigint().nullable(),
    earlierBytes: column.bigint(),
    nextResetAt: column.bigint().nullable(),
    lastReading: column.text().nullable(),
    confirmed: column.json().nullable(),
    requested: column.json().nullable(),
    buying: column.flag(),
    differences: column.json().nullable(),
    cut: column.flag(),
    cameOff: column.flag().default(false),
    hasNextPlan: column.flag().default(false),
    subscriptionUrl: column.text().nullable(),
    linkStamp: column.text().nullable(),
    connectionId: column.text().nullable(),
    online: column.flag(),
    address: column.text().nullable(),
    pingedAt: column.bigint(),
    unreachable: column.flag(),
    admin: column.text().nullable(),
    linkId: column.reference('panel_links').nullable(),
    marks: column.json().nullable(),
    fall: column.json().nullable(),
  },
  {
    uniques: [{ columns: ['configId', 'panelId'] }],
    indices: [
      { name: 'homes_present', columns: ['panelId', 'id'], where: 'present' },
      { name: 'homes_by_name', columns: ['username'] },
      { name: 'homes_differing', columns: ['panelId', 'configId'], where: 'differences IS NOT NULL' },
      { name: 'homes_linked', columns: ['linkId'], where: 'link_id IS NOT NULL' },
      { name: 'homes_fallen', columns: ['panelId'], where: 'fall IS NOT NULL' },
      { name: 'homes_cut', columns: ['configId'], where: 'cut' },
      { name: 'homes_unreachable', columns: ['configId'], where: 'unreachable' },
    ],
  },
);

export interface Placed {
  config: Config;
  home: Home;
}

/** Under a schedule, the offset lasts for a period from `nextResetAt` at most. */
export const offsetBy = (earlierBytes: number, { nextResetAt }: Pick<Home, 'nextResetAt'>, now: number) => ({
  earlierBytes,
  nextResetAt: earlierBytes > 0 ? Math.max(nextResetAt ?? now, now) : nextResetAt,
});

export const OFFLINE = { online: false, address: null, unreachable: false };

/** For a home whose user is no longer the books' business. */
export const VACATED = {
  present: false,
  requested: null,
  differences: null,
  cut: false,
  linkId: null,
  marks: null,
  fall: null,
};

export function insertHome(
  db: Db,
  { id, username }: Config,
  panelId: number,
  given?: Partial<Home>,
): Promise<Home> {
  return db.insert(homes, {
    configId: id,
    panelId,
    username,
    ...VACATED,
    ...OFFLINE,
    identity: null,
    admin: null,
    counter: 0,
    earlierBytes: 0,
    nextResetAt: null,
    lastReading: null,
    confirmed: null,
    buying: false,
    cameOff: false,
    hasNextPlan: false,
    subscriptionUrl: null,
    linkStamp: null,
    connectionId: null,
    pingedAt: 0,
    ...given,
  });
}

type Housed = Pick<Config, 'id' | 'panelId'>;

/** Looks up the homes of these configs, loaded in one query. One that is in the books only has none. */
export async function homesOf(db: Db, rows: readonly Housed[]) {
  const ids = rows.filter(({ panelId }) => panelId !== null).map(({ id }) => id);
  const found = ids.length === 0 ? [] : await db.select(homes, sql`config_id IN ${ids}`);
  const byPlace = new Map(found.map((home) => [`${home.configId} ${home.panelId}`, home]));
  return ({ id, panelId }: Housed) => byPlace.get(`${id} ${panelId}`);
}

export async function homeOf(db: Db, config: Housed): Promise<Home | undefined> {
  return (await homesOf(db, [config]))(config);
}

/** The homes that `where` selects, with their configs. */
export async function placedWhere(db: Db, where: Sql): Promise<Placed[]> {
  const found = await db.select(homes, where);
  const rows = await db.select(configs, sql`id IN ${found.map(({ configId }) => configId)}`);
  const byId = new Map(rows.map((config) => [config.id, config]));
  return found.flatMap((home) => {
    const config = byId.get(home.configId);
    return config ? { config, home } : [];
  });
}

/** A condition on `configs`, from one on `homes` that few rows meet. */
export const withHome = (where: Sql): Sql => sql`id IN (SELECT config_id FROM homes WHERE ${where})`;

/** A condition on `configs`: its user is still on a panel. */
export const isOnPanel: Sql = sql`EXISTS (SELECT 1 FROM homes WHERE config_id = configs.id AND present)`;

/** A condition on `homes`. */
export const differsIn = (field: keyof Differences): Sql =>
  sql`differences IS NOT NULL AND differences LIKE ${`%"${field}"%`}`;

/** A condition on `configs`: the books have it on, and its panel does not. */
export const isStoppedOnPanel: Sql = sql`id IN (
  SELECT config_id FROM homes WHERE cut
  UNION ALL SELECT config_id FROM homes WHERE ${differsIn('off')}
  UNION ALL SELECT config_id FROM homes WHERE ${differsIn('missing')}) AND ${unindexed(sql`status = 'active'`)}`;

/** Null when nothing is left. */
export function without(
  differences: Differences | null,
  ...fields: (keyof Differences)[]
): Differences | null {
  const rest = { ...differences };
  for (const field of fields) delete rest[field];
  return Object.keys(rest).length > 0 ? rest : null;
}
