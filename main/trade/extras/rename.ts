import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { checkExpectedPrice } from '../../money/plans/pricing.ts';
import { sql } from '../../platform/store/sql.ts';
import { requirePanelAbility } from '../../service/configs/abilities.ts';
import { requestChange } from '../../service/configs/change.ts';
import { configs, LIVE, type Config } from '../../service/configs/config.ts';
import { isGeneratedName } from '../../service/configs/create.ts';
import { deliveredConfig } from '../../service/configs/find.ts';
import { isOnPanel } from '../../service/homes/home.ts';
import { jobs } from '../../service/outbox/job.ts';
import { givenPrice } from './price.ts';

const WAITING_RENAME = sql`kind = 'rename' AND state = 'waiting'`;

export async function renamingOf(tx: Tx, input: Parsed<'configs.quoteRename'>) {
  const config = await deliveredConfig(tx, input.id);
  await requirePanelAbility(tx, config, 'rename');
  return { config, price: givenPrice(tx, input) ?? tx.settings['config.rename_fee'] };
}

const refuse = (why: Phrase) => new Refusal('conflict', why, 'username');

/** A name is unique on its panel, or among the configs on none. A waiting rename reserves its new name. */
async function checkNameFree(tx: Tx, config: Config, username: string): Promise<void> {
  if (username === config.username) throw refuse(phrase('extras.sameName'));
  if (isGeneratedName(username)) throw refuse(phrase('extras.nameReserved'));
  const holder = await tx.db.first(
    configs,
    sql`${config.panelId === null ? sql`panel_id IS NULL` : sql`panel_id = ${config.panelId}`}
      AND id <> ${config.id} AND (status IN ${LIVE} OR ${isOnPanel}) AND (LOWER(username) = ${username}
        OR id IN (SELECT config_id FROM jobs WHERE ${WAITING_RENAME} AND new_username = ${username}))`,
  );
  if (holder) throw refuse(phrase('extras.nameTaken', { username }));
}

export async function renameConfig(tx: Tx, input: Parsed<'configs.rename'>): Promise<Config> {
  const { config, price } = await renamingOf(tx, input);
  const { username } = input;
  if (await tx.db.first(jobs, sql`config_id = ${config.id} AND ${WAITING_RENAME}`)) {
    throw new Refusal('conflict', phrase('extras.renameWaits', { username: config.username }));
  }
  await checkNameFree(tx, config, username);
  checkExpectedPrice(tx, price, input.expectedPrice);
  await requestChange(tx, config, {
    kind: 'rename',
    newUsername: username,
    action: 'config_renamed',
    sentence: phrase('extras.renamed', { from: config.username, to: username }),
    meta: { from: config.username, to: username },
    sale: price > 0 ? { type: 'rename', price, note: phrase('extras.renameNote', { username }) } : undefined,
  });
  return config;
}
