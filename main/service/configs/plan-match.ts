import type { Tx } from '../../kernel/tx.ts';
import type { Plan } from '../../money/plans/plan.ts';
import type { Limits } from '../../panels/adapter.ts';
import type { Panel } from '../connections/panel.ts';
import { panelCan, planFits } from './abilities.ts';
import { lengthOf, timeLeft } from './terms.ts';

/** False where a renewal on this plan would take "unlimited", "never" or a schedule away, or could not be made. */
export function suits(tx: Tx, plan: Plan, panel: Panel, user: Limits): boolean {
  const losesUnlimited = user.limitBytes === null && plan.trafficBytes !== null;
  const losesSchedule =
    user.resetEvery && user.resetEvery !== plan.resetEvery && panelCan(tx, panel, 'schedules');
  const loses = losesUnlimited || Boolean(losesSchedule) || timeLeft(user, tx.now) === Infinity;
  return !loses && !plan.trial && planFits(tx, plan, panel);
}

/** Among plans of the user's own limit and schedule: the shortest that its time left fits in, or else the longest. */
export function matchPlan(tx: Tx, offered: Plan[], panel: Panel, user: Limits): Plan | undefined {
  const fitting = offered.filter(
    (plan) =>
      plan.trafficBytes === user.limitBytes &&
      (plan.resetEvery === null || plan.resetEvery === user.resetEvery) &&
      suits(tx, plan, panel, user),
  );
  const startsAlike = (plan: Plan) => Number(plan.startsOnFirstUse === (user.firstUseMs !== null));
  fitting.sort((a, b) => lengthOf(a) - lengthOf(b) || startsAlike(b) - startsAlike(a) || a.id - b.id);
  const left = timeLeft(user, tx.now);
  const longest = Math.max(...fitting.map(lengthOf));
  return fitting.find((plan) => lengthOf(plan) >= Math.min(left, longest));
}
