import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { resellerTarget } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { findPlan, overrides, plans, type Plan } from './plan.ts';

function checkTerms(plan: Plan): void {
  if ((plan.days === null) === (plan.hours === null)) {
    throw new Refusal('invalid_input', phrase('plans.daysOrHours'), 'days');
  }
  if ((plan.downloadKbps === null) !== (plan.uploadKbps === null)) {
    const missing = plan.downloadKbps === null ? 'downloadKbps' : 'uploadKbps';
    throw new Refusal('invalid_input', phrase('plans.bothSpeeds'), missing);
  }
  if (plan.unlimited && plan.trafficBytes !== null) {
    throw new Refusal('invalid_input', phrase('plans.unlimitedWithLimit'), 'trafficBytes');
  }
  if (plan.resetEvery !== null && plan.trafficBytes === null) {
    throw new Refusal('invalid_input', phrase('plans.resetNeedsLimit'), 'resetEvery');
  }
}

export async function createPlan(tx: Tx, input: Parsed<'plans.create'>) {
  const plan = await tx.db.insert(plans, {
    name: input.name,
    price: input.price,
    days: input.days ?? null,
    hours: input.hours ?? null,
    trafficBytes: input.trafficBytes ?? null,
    unlimited: input.unlimited ?? false,
    trial: input.trial ?? false,
    carryOver: input.carryOver ?? true,
    startsOnFirstUse: input.startsOnFirstUse ?? false,
    resetEvery: input.resetEvery ?? null,
    resetPrice: input.resetPrice ?? 0,
    resellerVisible: input.resellerVisible ?? false,
    resellerPrice: input.resellerPrice ?? null,
    resellerDiscountPercent: input.resellerDiscountPercent ?? null,
    downloadKbps: input.downloadKbps ?? null,
    uploadKbps: input.uploadKbps ?? null,
    archived: false,
  });
  checkTerms(plan);
  await audit(tx, {
    action: 'plan_created',
    target: { type: 'plan', id: plan.id },
    sentence: phrase('plans.added', { name: plan.name, price: money(plan.price, tx.book) }),
    meta: { after: input },
  });
  tx.effects.changed.add('everyone');
  return { id: plan.id };
}

function editSentence({ name, archived }: Plan, changed: string[]): Phrase {
  const others = changed.filter((field) => field !== 'archived');
  if (!changed.includes('archived')) return phrase('plans.updated', { name, changed: others });
  if (others.length === 0) return phrase(archived ? 'plans.archived' : 'plans.restored', { name });
  return phrase(archived ? 'plans.archivedAndUpdated' : 'plans.restoredAndUpdated', {
    name,
    changed: others,
  });
}

export async function updatePlan(tx: Tx, { id, ...changes }: Parsed<'plans.update'>) {
  const plan = await findPlan(tx, id);
  const edit = describeEdit(plan, changes);
  if (edit.changed.length === 0) return plan;
  await tx.db.update(plans, plan, changes);
  checkTerms(plan);
  await audit(tx, {
    action: 'plan_updated',
    target: { type: 'plan', id },
    sentence: editSentence(plan, edit.changed),
    meta: edit,
  });
  tx.effects.changed.add('everyone');
  return plan;
}

export async function setOverride(tx: Tx, input: Parsed<'plans.setOverride'>) {
  const { planId, resellerId, percent = null, price = null } = input;
  const plan = await findPlan(tx, planId);
  const reseller = await resellerInScope(tx, resellerId);
  const old = await tx.db.first(overrides, sql`reseller_id = ${resellerId} AND plan_id = ${planId}`);
  if (percent === (old?.percent ?? null) && price === (old?.price ?? null)) return {};
  if (old) await tx.db.delete(overrides, old);
  const isSet = percent !== null || price !== null;
  if (isSet) await tx.db.insert(overrides, { resellerId, planId, percent, price });
  await audit(tx, {
    action: 'price_override_set',
    // The plan may be hidden from the reseller, so the row is the operator's alone.
    target: { ...resellerTarget(reseller), resellerId: null },
    sentence: isSet
      ? phrase('plans.priceSet', { plan: plan.name, reseller: reseller.name })
      : phrase('plans.priceRemoved', { plan: plan.name, reseller: reseller.name }),
    meta: {
      planId,
      before: { percent: old?.percent ?? null, price: old?.price ?? null },
      after: { percent, price },
    },
  });
  tx.effects.changed.add(resellerId);
  return {};
}
