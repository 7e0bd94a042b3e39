import { Refusal } from '../../contract/errors.ts';
import type { PanelAbilities } from '../../contract/panel-kinds.ts';
import { kindOf, panelsOf, type StoredPanel } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import type { Config } from './config.ts';

/** A config on no panel has a name to change, but no link. */
export function panelCan(tx: Tx, panel: StoredPanel | undefined, ability: keyof PanelAbilities): boolean {
  return panel ? kindOf(tx.services, panel.kind).abilities[ability] === true : ability === 'rename';
}

export async function requirePanelAbility(
  tx: Tx,
  config: Config,
  ability: 'rename' | 'newLink',
): Promise<void> {
  const panel = (await panelsOf(tx.db, [config]))(config);
  if (panelCan(tx, panel, ability)) return;
  const what = ability === 'rename' ? 'rename a user' : 'replace a link';
  throw new Refusal(
    'conflict',
    panel ? `${panel.name} cannot ${what}.` : `${config.username} is on no panel, so it has no link.`,
  );
}
