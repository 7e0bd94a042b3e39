import { isDeepStrictEqual } from 'node:util';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Table } from '../../platform/store/table.ts';
import { configs } from '../configs/config.ts';
import { enforcePlaced } from '../configs/enforce.ts';
import { panelsOf } from '../connections/panel.ts';
import { homes } from '../homes/home.ts';
import { linksOn, panelLinks, type PanelLink } from '../links/link.ts';
import { takeReading, type Fall, type Reading } from './take-reading.ts';
import { bookUsage, type Usage } from './usage.ts';

async function reload<Row extends { id: number }>(tx: Tx, table: Table<Row>, rows: Row[]): Promise<void> {
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const fresh of await tx.db.select(table, sql`id IN ${[...byId.keys()]}`)) {
    Object.assign(byId.get(fresh.id) ?? {}, fresh);
  }
}

/**
 * Books usage and differences, and leaves each `config` and `home` up to date. Gives the falls that are undecided,
 * and the readings that may change a config's status or what its panel should have.
 */
export async function meter(tx: Tx, readings: Reading[], fall: Fall) {
  const homeRows = readings.map(({ home }) => home);
  const panelOf = await panelsOf(tx.db, homeRows);
  const undecided: Reading[] = [];
  const eventful: Reading[] = [];
  const usages: Usage[] = [];
  const linksOf = new Map<number, PanelLink[]>();
  for (const panelId of new Set(homeRows.map((home) => home.panelId)))
    linksOf.set(panelId, await linksOn(tx.db, panelId));
  const counts = [...linksOf.values()].flat().map((link) => ({ link, stored: { ...link } }));
  for (const reading of readings) {
    const { config, home } = reading;
    const panel = panelOf(home);
    if (!panel) throw new Error(`Home ${home.id} is on no panel.`);
    // The reading may hand the config to another reseller, who takes no past traffic along.
    const used = { ...config };
    const { bytes, held, onlyCounted } = await takeReading(
      tx,
      reading,
      panel,
      linksOf.get(panel.id) ?? [],
      fall,
    );
    const runsOn = config.status === 'active' && config.usedBytes < (config.trafficBytes ?? Infinity);
    if (!onlyCounted || !runsOn || bytes === 0) eventful.push(reading);
    if (held === 'fall') undecided.push(reading);
    if (bytes > 0) usages.push({ config: used, bytes });
  }
  for (const { link, stored } of counts) {
    const { adminCounter, adminGap, needsBaseline } = link;
    if (!isDeepStrictEqual(link, stored))
      await tx.db.update(panelLinks, stored, { adminCounter, adminGap, needsBaseline });
  }
  const quotaRanOut = await bookUsage(tx, usages);
  if (quotaRanOut) {
    const configRows = readings.map(({ config }) => config);
    await reload(tx, configs, configRows);
    await reload(tx, homes, homeRows);
  }
  return { undecided, eventful };
}

/** Takes what a panel says of one user into the books, and enforces what follows from it. */
export async function observe(tx: Tx, reading: Reading, fall: Fall): Promise<void> {
  await meter(tx, [reading], fall);
  await enforcePlaced(tx, [reading]);
}
