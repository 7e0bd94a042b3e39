import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { nextBlock, operatorOnlyFields } from '../../kernel/access/authorize.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { checkCustomer } from '../../kernel/tree/customer.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { checkRoomForConfig } from '../quotas/free-form.ts';
import { configs, configTarget, type Config } from './config.ts';
import { enforce } from './enforce.ts';
import { configInScope, deliveredConfig } from './find.ts';

export async function updateConfig(tx: Tx, { id, ...changes }: Parsed<'configs.update'>): Promise<Config> {
  const config = await configInScope(tx, id);
  operatorOnlyFields(tx, changes, 'wanCheck');
  await checkCustomer(tx, changes.customerId, config.resellerId);
  const edit = describeEdit(config, changes);
  if (edit.changed.length === 0) return config;
  await tx.db.update(configs, config, changes);
  await audit(tx, {
    action: 'config_updated',
    target: configTarget(config),
    sentence: phrase('configs.updated', { changed: edit.changed, username: config.username }),
    meta: edit,
  });
  return config;
}

/** The request is recorded now, and the event once the panel has been tried. */
export async function switchByHand(tx: Tx, id: number, off: boolean): Promise<Config> {
  const config = await deliveredConfig(tx, id);
  const wasOff = config.disabledBy !== null;
  if (wasOff && !off && config.freeForm && tx.caller.reseller)
    await checkRoomForConfig(tx, await ownerOf(tx.db, config));
  await tx.db.update(configs, config, { disabledBy: nextBlock(tx, config.disabledBy, off) });
  await tx.db.run(sql`UPDATE homes SET came_off = FALSE WHERE config_id = ${id}`);
  if (off === wasOff) return config;

  const reason = tx.caller.reseller ? 'manual' : 'admin_action';
  const sentence = off
    ? phrase('configs.switchedOffByHand', { username: config.username })
    : phrase('configs.blockLifted', { username: config.username });
  if (config.panelId !== null) {
    await audit(tx, {
      action: 'config_change_requested',
      target: configTarget(config),
      reason,
      sentence: off
        ? phrase('configs.askedToSwitchOff', { username: config.username })
        : phrase('configs.askedToLiftBlock', { username: config.username }),
    });
  }
  const action = off ? 'config_manual_disabled' : 'config_manual_enabled';
  await enforce(tx, [config], { action, reason, sentence, by: tx.caller.by });
  return config;
}
