import type { WhenUnpaid } from '../../../contract/methods/links.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/** Ties a reseller to the users of a panel that have one admin, inbound or name prefix. */
export interface PanelLink {
  id: number;
  panelId: number;
  resellerId: number;
  tie: 'admin' | 'serviceId' | 'prefix';
  /** The admin's, the inbound's id, or the prefix. */
  name: string;
  whenUnpaid: WhenUnpaid;
  createdAt: number;
  /** A whole pass has taken over the users that were there. */
  started: boolean;
  /** The admin's traffic as last read. */
  adminCounter: number | null;
  /** What that count has gained, less the traffic of the link's configs and less what was booked for the rest. */
  adminGap: number;
  /** A user came or went with traffic of its own, so the two totals must start level again. */
  needsBaseline: boolean;
}

export const panelLinks = new Table<PanelLink>(
  'panel_links',
  {
    id: column.id(),
    panelId: column.reference('panels'),
    resellerId: column.reference('resellers'),
    tie: column.text(),
    name: column.text(),
    whenUnpaid: column.text(),
    createdAt: column.bigint(),
    started: column.flag(),
    adminCounter: column.bigint().nullable(),
    adminGap: column.bigint(),
    needsBaseline: column.flag(),
  },
  { uniques: [{ columns: ['panelId', 'tie', 'name'] }] },
);

/** The most exact tie comes first: an admin, then an inbound, then the longest prefix. */
export function linksOn(db: Db, panelId: number): Promise<PanelLink[]> {
  return db.select(
    panelLinks,
    sql`panel_id = ${panelId} ORDER BY tie <> 'admin', tie = 'prefix', LENGTH(name) DESC, id`,
  );
}

function covers({ tie, name }: PanelLink, user: RemoteUser): boolean {
  if (tie === 'admin') return user.admin === name;
  if (tie === 'serviceId') return user.serviceIds?.includes(name) === true;
  return user.username.toLowerCase().startsWith(name);
}

export const linkFor = (links: PanelLink[], user: RemoteUser) => links.find((link) => covers(link, user));

/** For a home that is in no link, or in one that has ended. */
export const UNLINKED = { linkId: null, marks: null, fall: null };
