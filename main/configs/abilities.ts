import { Refusal } from '../../contract/errors.ts';
import { kindOf, panelsOf, type StoredPanel } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import type { Config } from './config.ts';

type Ability = 'rename' | 'newLink';

/** A config on no panel has a name to change, but no link. */
export function panelCan(tx: Tx, panel: StoredPanel | undefined, ability: Ability): boolean {
  return panel ? kindOf(tx.services, panel.kind).abilities[ability] : ability === 'rename';
}

export async function requirePanelAbility(tx: Tx, config: Config, ability: Ability): Promise<void> {
  const panel = (await panelsOf(tx.db, [config]))(config);
  if (panelCan(tx, panel, ability)) return;
  const what = ability === 'rename' ? 'rename a user' : 'replace a link';
  throw new Refusal(
    'conflict',
    panel ? `${panel.name} cannot ${what}.` : `${config.username} is on no panel, so it has no link.`,
  );
}
