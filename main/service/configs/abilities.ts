import { Refusal } from '../../../contract/errors.ts';
import type { PanelAbilities } from '../../../contract/panel-kinds.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Plan } from '../../money/plans/plan.ts';
import { kindOf, panelsOf, type Panel } from '../connections/panel.ts';
import type { Config } from './config.ts';

/** A config on no panel has a name to change, but no link. */
export function panelCan(tx: Tx, panel: Panel | undefined, ability: keyof PanelAbilities): boolean {
  return panel ? kindOf(tx.services, panel.kind).abilities[ability] === true : ability === 'rename';
}

export async function requirePanelAbility(
  tx: Tx,
  config: Config,
  ability: 'rename' | 'newLink',
): Promise<void> {
  const panel = (await panelsOf(tx.db, [config]))(config);
  if (panelCan(tx, panel, ability)) return;

  throw new Refusal(
    'conflict',
    panel
      ? phrase(ability === 'rename' ? 'configs.cannotRename' : 'configs.cannotReplaceLink', {
          panel: panel.name,
        })
      : phrase('configs.noPanelNoLink', { username: config.username }),
  );
}

type PlanNeeds = Pick<Plan, 'name' | 'trafficBytes' | 'unlimited' | 'startsOnFirstUse' | 'resetEvery'>;

function misfit(tx: Tx, plan: PlanNeeds, panel: Panel | undefined): Phrase | null {
  const { name, startsOnFirstUse, resetEvery } = plan;
  // A blank traffic limit must never reach a panel, which would read it as unlimited.
  if (panel && plan.trafficBytes === null && !plan.unlimited) {
    return phrase('configs.planForBooksOnly', { name });
  }
  if (!startsOnFirstUse && !resetEvery) return null;
  if (!panel) return phrase('configs.planNeedsPanel', { name });
  if (startsOnFirstUse && !panelCan(tx, panel, 'firstUse')) {
    return phrase('configs.planNeedsFirstUse', { plan: name, panel: panel.name });
  }
  if (resetEvery && !panelCan(tx, panel, 'schedules')) {
    return phrase('configs.planNeedsSchedule', { plan: name, panel: panel.name });
  }
  return panel.enforcesLimits ? null : phrase('configs.planNeedsLimits', { plan: name, panel: panel.name });
}

export const planFits = (tx: Tx, plan: PlanNeeds, panel: Panel) => misfit(tx, plan, panel) === null;

/** Refuses a plan that cannot be delivered on this panel, or in the books alone. */
export async function checkPlanFits(
  tx: Tx,
  plan: PlanNeeds,
  place: { panelId: number | null },
): Promise<void> {
  const why = misfit(tx, plan, (await panelsOf(tx.db, [place]))(place));
  if (why) throw new Refusal('plan_unavailable', why, 'planId');
}
