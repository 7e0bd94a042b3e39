import { givingWay } from '../../kernel/short-turns.ts';
import { differsIn } from '../homes/home.ts';
import { inSlices } from '../../platform/store/slices.ts';
import { countUpTo } from '../../platform/store/paging.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import type { PanelSession } from './panel-session.ts';

const ROWS_PER_READ = 2000;

/** A pass holds one of these for every home, so it is as small as can be. */
export interface Known {
  id: number;
  username: string;
  /** Dropped once the listing has shown the user. */
  lastReading: string | null | undefined;
}

export const wasListed = ({ lastReading }: Known) => lastReading === undefined;

const presentOn = (panelId: number) => sql`panel_id = ${panelId} AND present`;

/** By user name. They are read in the order in which they are stored, a few at a time. */
export async function knownHomes({ system, panelId }: PanelSession): Promise<Map<string, Known>> {
  const known = new Map<string, Known>();
  const read = givingWay(system.read);
  const take = (rest: Sql) =>
    read(({ db }) =>
      db.all<Known>(
        sql`SELECT id, username, last_reading FROM homes WHERE ${presentOn(panelId)} AND ${rest}`,
      ),
    );
  for await (const rows of inSlices(ROWS_PER_READ, take))
    for (const row of rows) known.set(row.username, row);
  return known;
}

/** The homes that were found missing. */
export async function missingIds({ system, panelId }: PanelSession): Promise<Set<number>> {
  const rows = await system.read(({ db }) =>
    db.all<{ id: number }>(sql`SELECT id FROM homes WHERE panel_id = ${panelId} AND ${differsIn('missing')}`),
  );
  return new Set(rows.map(({ id }) => id));
}

/** How many have a counter that could fall, up to `most`. */
export function countMetered({ system, panelId }: PanelSession, most: number): Promise<number> {
  const metered = { from: sql`homes`, id: sql`id`, where: sql`${presentOn(panelId)} AND counter > 0` };
  return system.read(({ db }) => countUpTo(db, metered, most));
}
