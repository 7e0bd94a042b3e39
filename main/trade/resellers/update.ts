import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { nextBlock, operatorOnlyFields } from '../../kernel/access/authorize.ts';
import { resellerBelow } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { explainPermissions } from '../../kernel/tree/group.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import { touchSubtree } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { chargeEarlierOverage } from '../../service/metering/meter.ts';
import { refreshBlocksOf } from '../../service/quotas/block.ts';
import { endOtherAccess } from '../sign-in/sign-ins.ts';
import { giveGroup } from './give-group.ts';
import { checkPriceFits, leaveKind } from './kind.ts';
import { moveReseller } from './move.ts';

/** Audit rows cannot be erased by a purge, so they name these fields but never hold their values. */
const NAMED_WITHOUT_VALUES = ['email', 'phone', 'allowedIps', 'password'];

async function setActive(tx: Tx, reseller: Reseller, active: boolean): Promise<void> {
  const wasActive = reseller.deactivatedBy === null;
  await tx.db.update(resellers, reseller, { deactivatedBy: nextBlock(tx, reseller.deactivatedBy, !active) });
  if (active === wasActive) return;
  await audit(tx, {
    action: active ? 'reseller_reactivated' : 'reseller_deactivated',
    target: resellerTarget(reseller),
    sentence: active
      ? phrase('resellers.reactivated', { name: reseller.name })
      : phrase('resellers.deactivated', { name: reseller.name }),
  });
  await touchSubtree(tx, reseller);
}

async function setGroup(tx: Tx, reseller: Reseller, groupId: number | null): Promise<void> {
  const givenGroups = await giveGroup(tx, groupId, reseller);
  if (describeEdit(reseller, { groupId, givenGroups }).changed.length === 0) return;
  const groupName = async () => (await explainPermissions(tx.db, [reseller])).groupName;
  const before = await groupName();
  await tx.db.update(resellers, reseller, { groupId, givenGroups });
  const after = await groupName();
  await audit(tx, {
    action: 'reseller_group_changed',
    target: resellerTarget(reseller),
    sentence:
      after === null
        ? phrase('resellers.givenNoGroup', { name: reseller.name })
        : phrase('resellers.givenGroup', { name: reseller.name, group: after }),
    meta: { before: { group: before }, after: { group: after } },
  });
  await touchSubtree(tx, reseller);
}

export async function updateReseller(
  tx: Tx,
  input: Omit<Parsed<'resellers.update'>, 'password'>,
  passwordHash?: string,
): Promise<void> {
  const { id, parentId, active, groupId, ...fields } = input;
  const reseller = await resellerBelow(tx, id);
  operatorOnlyFields(
    tx,
    input,
    'parentId',
    'creditLimit',
    'allowedIps',
    'usernamePrefix',
    'kind',
    'pricePerGb',
    'pricePerAllottedGb',
    'skipsWanCheck',
  );
  const { kind = reseller.kind, pricePerGb = kind === 'plan' ? null : reseller.pricePerGb } = fields;
  checkPriceFits({ kind, pricePerGb });
  if (kind !== reseller.kind) await leaveKind(tx, reseller, kind);
  const hadPrice = reseller.pricePerGb !== null;

  const edit = describeEdit(
    reseller,
    { ...fields, pricePerGb, ...(passwordHash && { password: true }) },
    NAMED_WITHOUT_VALUES,
  );
  if (edit.changed.length > 0) {
    await tx.db.update(resellers, reseller, { ...fields, pricePerGb, passwordHash });
    await audit(tx, {
      action: 'reseller_updated',
      target: resellerTarget(reseller),
      sentence: phrase('resellers.changed', { changed: edit.changed, name: reseller.name }),
      meta: edit,
    });
  }
  if (!hadPrice && pricePerGb !== null) await chargeEarlierOverage(tx, reseller);
  if (edit.changed.includes('kind') || edit.changed.includes('creditLimit'))
    await refreshBlocksOf(tx, [reseller]);
  if (passwordHash) await endOtherAccess(tx, reseller.id);
  if (groupId !== undefined) await setGroup(tx, reseller, groupId);
  if (active !== undefined) await setActive(tx, reseller, active);
  if (parentId !== undefined && parentId !== reseller.parentId) await moveReseller(tx, reseller, parentId);
}
