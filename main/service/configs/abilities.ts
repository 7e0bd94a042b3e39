import { Refusal } from '../../../contract/errors.ts';
import type { PanelAbilities } from '../../../contract/panel-kinds.ts';
import { kindOf, panelsOf, type Panel } from '../connections/panel.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Plan } from '../../money/plans/plan.ts';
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
  const what = ability === 'rename' ? 'rename a user' : 'replace a link';
  throw new Refusal(
    'conflict',
    panel ? `${panel.name} cannot ${what}.` : `${config.username} is on no panel, so it has no link.`,
  );
}

type PlanNeeds = Pick<Plan, 'name' | 'trafficBytes' | 'unlimited' | 'startsOnFirstUse' | 'resetEvery'>;

function misfit(tx: Tx, plan: PlanNeeds, panel: Panel | undefined): string | null {
  const { name, startsOnFirstUse, resetEvery } = plan;
  // A blank traffic limit must never reach a panel, which would read it as unlimited.
  if (panel && plan.trafficBytes === null && !plan.unlimited) {
    return `${name} is for the books only. To sell it on a panel, give it a traffic limit or mark it unlimited.`;
  }
  if (!startsOnFirstUse && !resetEvery) return null;
  if (!panel) return `${name} starts at first use or resets its traffic, which only a panel can do.`;
  if (startsOnFirstUse && !panelCan(tx, panel, 'firstUse')) {
    return `${name} starts at first use, which ${panel.name} cannot do.`;
  }
  if (resetEvery && !panelCan(tx, panel, 'schedules')) {
    return `${name} resets its traffic on a schedule, which ${panel.name} cannot do for one user.`;
  }
  return panel.enforcesLimits
    ? null
    : `${name} needs a panel that enforces limits, and ${panel.name} is told not to.`;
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
