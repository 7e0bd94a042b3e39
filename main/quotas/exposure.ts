import { formatBytes } from '../../contract/bytes.ts';
import { Refusal } from '../../contract/errors.ts';
import type { Parsed } from '../../contract/methods.ts';
import { audit } from '../audit/audit.ts';
import { configs } from '../configs/config.ts';
import { termsAfter } from '../configs/change.ts';
import { bytesLeft } from '../configs/terms.ts';
import type { Tx } from '../core/tx.ts';
import { resellers, resellerTarget, type Reseller } from '../resellers/reseller.ts';
import { resellerInScope } from '../resellers/scope.ts';
import { chainOf, inSubtree } from '../resellers/tree.ts';
import { sql } from '../store/sql.ts';

/** What its subtree's free-form configs may still use before their own limits stop them. */
export async function exposureOf(tx: Tx, reseller: Reseller): Promise<number> {
  const own = sql`free_form AND ${inSubtree(sql`reseller_id`, reseller)}`;
  const changing = sql`id IN (SELECT config_id FROM jobs WHERE kind = 'terms' AND state = 'waiting')`;
  let bytes = await tx.db.number(sql`
    SELECT SUM(traffic_bytes - used_bytes) FROM configs
    WHERE ${own} AND status IN ('provisioning', 'active', 'disabled') AND traffic_bytes > used_bytes AND NOT ${changing}`);
  for (const config of await tx.db.select(configs, sql`${own} AND status <> 'deleted' AND ${changing}`)) {
    bytes += bytesLeft(await termsAfter(tx, config)) ?? 0;
  }
  return bytes;
}

/** Runs a change, and refuses it if it oversold a quota further where that is forbidden. */
export async function withoutOverselling<Result>(
  tx: Tx,
  owner: Reseller | null,
  change: () => Promise<Result>,
) {
  const strict = (await chainOf(tx.db, owner)).filter(
    (link) => !link.mayOversell && link.quotaBytes !== null,
  );
  const before: number[] = [];
  for (const link of strict) before.push(await exposureOf(tx, link));
  const result = await change();
  for (const [index, link] of strict.entries()) {
    const earlier = before[index] ?? 0;
    const room = Math.max((link.quotaBytes ?? 0) - link.usedBytes - earlier, 0);
    if ((await exposureOf(tx, link)) - earlier <= room) continue;
    const message = `${link.name} may not promise more traffic than its quota has left. ${formatBytes(room)} can still be given out.`;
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
    sentence: `${allowed ? 'Allowed' : 'Forbade'} ${reseller.name} to oversell its quota`,
    meta: { before: { mayOversell: !allowed }, after: { mayOversell: allowed } },
  });
  return reseller;
}
