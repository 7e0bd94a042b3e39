import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { requirePermission } from '../../kernel/access/authorize.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import { today } from '../../kernel/book/book.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf, inSubtree } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Config } from './config.ts';

/** Counted from the top of the tree, so that adding sub-resellers adds no trials. */
async function trialsLeft(tx: Tx, owner: Reseller): Promise<number> {
  const [top = owner] = await chainOf(tx.db, owner);
  const given = await tx.db.number(
    sql`SELECT COUNT(*) FROM trials WHERE day = ${today(tx)} AND ${inSubtree(sql`reseller_id`, top)}`,
  );
  return Math.max(tx.settings['reseller.trials_per_day'] - given, 0);
}

export async function trialAllowance(tx: Tx, { resellerId }: Parsed<'configs.trialsLeft'>) {
  const owner = await resellerOrCaller(tx, resellerId);
  return { left: owner && (await trialsLeft(tx, owner)), perDay: tx.settings['reseller.trials_per_day'] };
}

export async function checkTrialsLeft(tx: Tx, owner: Reseller | null, wanted: number): Promise<void> {
  requirePermission(tx, 'trials.create');
  if (!owner) return;
  const left = await trialsLeft(tx, owner);
  if (left >= wanted) return;
  if (left > 0)
    throw new Refusal(
      'limit_reached',
      phrase('configs.fewTrialsLeft', { name: owner.name, left }),
      'quantity',
    );
  const perDay = tx.settings['reseller.trials_per_day'];
  throw new Refusal('limit_reached', phrase('configs.noTrialLeft', { name: owner.name, perDay }), 'planId');
}

/** The count is kept apart from the config, which may be deleted, converted or moved. */
export async function countTrial(tx: Tx, config: Config, owner: Reseller | null): Promise<void> {
  await checkTrialsLeft(tx, owner, 1);
  if (!owner) return;
  await tx.db.run(
    sql`INSERT INTO trials (config_id, reseller_id, day) VALUES ${[config.id, owner.id, today(tx)]}`,
  );
}

/** Only for a trial that its panel refused. */
export function uncountTrial(tx: Tx, config: Config): Promise<void> {
  return tx.db.run(sql`DELETE FROM trials WHERE config_id = ${config.id}`);
}
