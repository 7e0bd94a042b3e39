import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget, type Reseller, countingChain } from '../../kernel/tree/reseller.ts';
import { chainOf, inSubtree, pathWithin, underPath } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, type Config } from '../configs/config.ts';
import { PERIOD } from '../configs/credit.ts';
import { sidesAfter } from '../configs/quote.ts';
import { bytesLeft, timeLeft, type UsedTerms } from '../configs/terms.ts';
import { homesOf, withHome } from '../homes/home.ts';
import { sidesOf } from '../homes/sides.ts';

const HOMES_PER_READ = 500;

/** Infinity where nothing stops it. Each scheduled reset before the end gives the limit again. */
function mayStillUse(terms: UsedTerms, now: number): number {
  const { resetEvery, trafficBytes, extraBytes } = terms;
  const time = timeLeft(terms, now);
  if (trafficBytes === null) return time === 0 ? 0 : Infinity;
  const later = resetEvery ? Math.floor(time / PERIOD[resetEvery]) * (trafficBytes - extraBytes) : 0;
  return (bytesLeft(terms) ?? 0) + later;
}

/** What the panels would let its subtree's free-form configs use, and how many of them have no limit at all. */
export async function exposureOf(tx: Tx, reseller: Reseller) {
  // What is at or below a metered sub-reseller is paid for there.
  const paidBelow = sql`SELECT below.id FROM (
      SELECT path FROM resellers WHERE ${underPath(reseller)} AND kind = 'metered' AND id <> ${reseller.id}) payer
    CROSS JOIN resellers below WHERE ${pathWithin(sql`below.path`, sql`payer.path`)}`;
  const own = sql`free_form AND ${inSubtree(sql`reseller_id`, reseller)} AND reseller_id NOT IN (${paidBelow})`;
  const changing = sql`id IN (SELECT config_id FROM jobs WHERE kind = 'terms' AND state = 'waiting')`;
  const special = sql`(${changing} OR ${withHome(sql`differences IS NOT NULL`)} OR reset_every IS NOT NULL)`;
  const plain = sql`FROM configs WHERE ${own} AND status IN ('provisioning', 'active', 'disabled') AND NOT ${special}`;
  const exposure = {
    bytes: await tx.db.number(
      sql`SELECT SUM(traffic_bytes - used_bytes) ${plain} AND traffic_bytes > used_bytes`,
    ),
    unlimited: await tx.db.number(sql`SELECT COUNT(*) ${plain} AND traffic_bytes IS NULL`),
  };
  const running = sql`(status IN ('active', 'disabled') OR status <> 'deleted' AND ${changing})`;
  const rows = await tx.db.all<Config & { isChanging: boolean }>(
    sql`SELECT *, ${changing} AS is_changing FROM configs WHERE ${own} AND ${running} AND ${special}`,
    configs.withFlags('isChanging'),
  );
  for (const batch of slices(rows, HOMES_PER_READ)) {
    const homeOf = await homesOf(tx.db, batch);
    for (const config of batch) {
      const sides = config.isChanging ? await sidesAfter(tx, config) : sidesOf(config, homeOf(config));
      const bytes = mayStillUse(sides.panel, tx.now);
      if (bytes === Infinity) exposure.unlimited++;
      else exposure.bytes += bytes;
    }
  }
  return exposure;
}

/** Runs a change, and refuses it if it oversold a quota further where that is forbidden. */
export async function withoutOverselling<Result>(
  tx: Tx,
  owner: Reseller | null,
  change: () => Promise<Result>,
) {
  const strict = countingChain(await chainOf(tx.db, owner)).filter(
    (member) => !member.mayOversell && member.quotaBytes !== null,
  );
  const before = [];
  for (const member of strict) before.push({ member, earlier: await exposureOf(tx, member) });
  const result = await change();
  for (const { member, earlier } of before) {
    const room =
      earlier.unlimited > 0 ? 0 : Math.max((member.quotaBytes ?? 0) - member.usedBytes - earlier.bytes, 0);
    const now = await exposureOf(tx, member);
    if (now.bytes - earlier.bytes <= room && now.unlimited <= earlier.unlimited) continue;
    const message = phrase('quotas.mayNotOversell', { name: member.name, room });
    throw new Refusal('limit_reached', message, 'trafficBytes');
  }
  return result;
}

export async function setOverselling(tx: Tx, { id, allowed }: Parsed<'resellers.setOverselling'>) {
  const reseller = await resellerInScope(tx, id);
  if (reseller.mayOversell === allowed) return reseller;
  await tx.db.update(resellers, reseller, { mayOversell: allowed });
  await audit(tx, {
    action: 'reseller_updated',
    target: resellerTarget(reseller),
    sentence: allowed
      ? phrase('quotas.oversellingAllowed', { name: reseller.name })
      : phrase('quotas.oversellingForbidden', { name: reseller.name }),
    meta: { before: { mayOversell: !allowed }, after: { mayOversell: allowed } },
  });
  return reseller;
}
