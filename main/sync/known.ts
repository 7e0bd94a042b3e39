import { givingWay } from '../core/short-turns.ts';
import { inBatches } from '../store/batches.ts';
import { countUpTo, idsOf } from '../store/paging.ts';
import { sql, type Sql } from '../store/sql.ts';
import type { Link } from './link.ts';

const ROWS_PER_READ = 2000;

/** A pass holds one of these for every config, so it is as small as can be. */
export interface Known {
  id: number;
  username: string;
  /** Dropped once the listing has shown the user. */
  lastReading: string | null | undefined;
}

export const wasListed = ({ lastReading }: Known) => lastReading === undefined;

const onPanel = (panelId: number) => sql`panel_id = ${panelId} AND on_panel`;

/** By user name. They are read in the order in which they are stored, a few at a time. */
export async function knownConfigs({ system, panelId }: Link): Promise<Map<string, Known>> {
  const known = new Map<string, Known>();
  const read = givingWay(system.read);
  const take = (rest: Sql) =>
    read(({ db }) =>
      db.all<Known>(
        sql`SELECT id, username, last_reading FROM configs WHERE ${onPanel(panelId)} AND ${rest}`,
      ),
    );
  for await (const rows of inBatches(ROWS_PER_READ, take))
    for (const row of rows) known.set(row.username, row);
  return known;
}

const configsWhere = (where: Sql) => ({ from: sql`configs`, id: sql`id`, where });

async function everyId({ system }: Link, where: Sql): Promise<Set<number>> {
  return new Set(await system.read(({ db }) => idsOf(db, configsWhere(where), sql``)));
}

/** Those that an earlier pass found missing. */
export function missingIds(link: Link): Promise<Set<number>> {
  return everyId(
    link,
    sql`panel_id = ${link.panelId} AND differences IS NOT NULL AND differences LIKE '%missing%'`,
  );
}

export function linklessIds(link: Link): Promise<Set<number>> {
  return everyId(link, sql`${onPanel(link.panelId)} AND subscription_url IS NULL AND status <> 'deleted'`);
}

/** How many have a counter that could fall, up to `most`. */
export function countMetered({ system, panelId }: Link, most: number): Promise<number> {
  return system.read(({ db }) => countUpTo(db, configsWhere(sql`${onPanel(panelId)} AND counter > 0`), most));
}
