import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { resellers, resellerTarget } from '../../kernel/tree/reseller.ts';
import { touchSubtree } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { plans, type Plan } from './plan.ts';

function allowedSentence(name: string, chosen: Plan[] | null): Phrase {
  if (chosen === null) return phrase('plans.allowedAll', { name });
  if (chosen.length === 0) return phrase('plans.allowedNone', { name });
  if (chosen.length > 3) return phrase('plans.restrictedToMany', { name, number: chosen.length });
  return phrase('plans.restrictedTo', { name, chosen: chosen.map((plan) => plan.name) });
}

export async function setAllowedPlans(tx: Tx, { resellerId, planIds }: Parsed<'plans.setAllowed'>) {
  const reseller = await resellerInScope(tx, resellerId);
  const chosen = planIds && (await tx.db.select(plans, sql`id IN ${planIds} ORDER BY id`));
  const allowedPlanIds = chosen && chosen.map(({ id }) => id);
  const unknown = planIds?.find((id) => !allowedPlanIds?.includes(id));
  if (unknown) throw new Refusal('not_found', phrase('plans.missing', { id: unknown }), 'planIds');

  const edit = describeEdit(reseller, { allowedPlanIds });
  if (edit.changed.length === 0) return {};
  await tx.db.update(resellers, reseller, { allowedPlanIds });
  await audit(tx, {
    action: 'allowed_plans_set',
    // It can name plans that are hidden from the reseller, so the row is the operator's alone.
    target: { ...resellerTarget(reseller), resellerId: null },
    sentence: allowedSentence(reseller.name, chosen),
    meta: edit,
  });
  await touchSubtree(tx, reseller);
  return {};
}
