import pLimit from 'p-limit';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { configTarget } from '../configs/config.ts';
import { homes, placedWhere, type Home } from '../homes/home.ts';
import type { PanelSession } from './panel-session.ts';

export const PINGS_PER_PASS = 50;
const PINGS_AT_ONCE = 5;

/** A condition on `homes`. A config's own choice comes first, and then a skip on its reseller or on any above it. */
function watched({ settings }: Tx): Sql {
  if (!settings['panel.wan_check']) return sql`FALSE`;
  return sql`online AND address IS NOT NULL AND EXISTS (
    SELECT 1 FROM configs WHERE configs.id = config_id AND status = 'active' AND (wan_check = 'always'
      OR (wan_check = 'inherit' AND NOT EXISTS (
        SELECT 1 FROM resellers skipped JOIN resellers below ON below.path LIKE skipped.path || '%'
        WHERE skipped.skips_wan_check AND below.id = configs.reseller_id))))`;
}

/** Drops the flags of lines that are no longer watched, and gives those that have waited longest. */
async function nextLines(tx: Tx, panelId: number): Promise<Home[]> {
  const dropped = sql`panel_id = ${panelId} AND unreachable AND NOT (${watched(tx)})`;
  for (const { config, home } of await placedWhere(tx.db, dropped)) {
    await tx.db.update(homes, home, { unreachable: false });
    tx.effects.changed.add(config.resellerId);
  }
  if (!tx.settings['panel.wan_check']) return [];
  return tx.db.select(
    homes,
    sql`panel_id = ${panelId} AND present AND ${watched(tx)} ORDER BY pinged_at, id LIMIT ${PINGS_PER_PASS}`,
  );
}

/** `answered` is null where the router could not ping, which says nothing of the line. */
async function storePing(tx: Tx, { id, address }: Home, answered: boolean | null): Promise<void> {
  const [line] = await placedWhere(tx.db, sql`id = ${id} AND address = ${address}`);
  if (!line) return;
  const { config, home } = line;
  await tx.db.update(homes, home, { pingedAt: tx.now });
  if (answered === null || home.unreachable === !answered) return;
  await tx.db.update(homes, home, { unreachable: !answered });
  tx.effects.changed.add(config.resellerId);
  await audit(tx, {
    action: answered ? 'config_reachable' : 'config_unreachable',
    target: configTarget(config),
    sentence: answered
      ? phrase('sync.answersPing', { username: config.username })
      : phrase('sync.answersNoPing', { username: config.username }),
  });
}

/** Has a router that can do so ping some of its online lines, each in its turn. */
export async function checkWan(session: PanelSession): Promise<void> {
  const remote = await session.remote();
  const ping = remote.ping?.bind(remote);
  if (!ping) return;
  const lines = await session.system.write((tx) => nextLines(tx, session.panelId));
  const answers = new Map<Home, boolean | null>();
  let failed = false;
  await pLimit(PINGS_AT_ONCE).map(lines, async (home) => {
    if (failed || session.stopped || home.address === null) return;
    try {
      answers.set(home, await ping(home.address));
    } catch (error) {
      failed = true;
      answers.set(home, null);
      session.services.log.warn(
        { panelId: session.panelId, why: session.explain(error).message },
        'A WAN check failed',
      );
    }
  });
  if (answers.size === 0 || session.stopped) return;
  await session.system.write(async (tx) => {
    for (const [home, answered] of answers) await storePing(tx, home, answered);
  });
}
