import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { operatorOnlyFields, requirePermission } from '../../kernel/access/authorize.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { depthOf, resellers, resellerTarget, UNTOUCHED, type Reseller } from '../../kernel/tree/reseller.ts';
import { checkDepth } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { transfer } from '../../money/ledger/transfers.ts';
import { sql } from '../../platform/store/sql.ts';
import { giveGroup } from './give-group.ts';
import { checkPriceFits } from './kind.ts';

/** The audit log uses these names for actors that are not resellers. */
export const RESERVED_USERNAMES = ['operator', 'system', 'visitor'];

async function checkUsernameIsFree(tx: Tx, username: string): Promise<void> {
  const small = username.toLowerCase();
  const taken = await tx.db.exists(sql`SELECT 1 FROM resellers WHERE LOWER(username) = ${small}`);
  if (taken || RESERVED_USERNAMES.includes(small)) {
    throw new Refusal('conflict', phrase('resellers.usernameTaken', { username }), 'username');
  }
}

export async function createReseller(
  tx: Tx,
  input: Omit<Parsed<'resellers.create'>, 'password'>,
  passwordHash: string | null = null,
): Promise<Reseller> {
  operatorOnlyFields(
    tx,
    input,
    'creditLimit',
    'allowedIps',
    'usernamePrefix',
    'pricePerGb',
    'pricePerAllottedGb',
  );
  const { kind, pricePerGb = null, pricePerAllottedGb = null } = input;
  if (kind === 'metered') operatorOnlyFields(tx, input, 'kind');
  checkPriceFits({ kind, pricePerGb });
  const parent = await resellerOrCaller(tx, input.parentId);
  checkDepth(tx, parent ? depthOf(parent) + 1 : 1);
  const givenGroups = await giveGroup(tx, input.groupId ?? null);
  await checkUsernameIsFree(tx, input.username);

  const reseller = await tx.db.insert(resellers, {
    ...UNTOUCHED,
    parentId: parent?.id ?? null,
    path: '',
    username: input.username,
    name: input.name ?? input.username,
    email: input.email ?? '',
    phone: input.phone ?? '',
    passwordHash,
    kind,
    pricePerGb,
    pricePerAllottedGb,
    groupId: input.groupId ?? null,
    givenGroups,
    usernamePrefix: input.usernamePrefix ?? null,
    allowedIps: input.allowedIps ?? [],
    allowedPlanIds: null,
    creditLimit: input.creditLimit ?? 0,
    mayOversell: true,
    createdAt: tx.now,
  });
  await tx.db.update(resellers, reseller, { path: `${parent?.path ?? '/'}${reseller.id}/` });
  const { username, name, creditLimit } = reseller;
  await audit(tx, {
    action: 'reseller_created',
    target: resellerTarget(reseller),
    sentence: parent
      ? phrase('resellers.addedUnder', { name, parent: parent.name })
      : phrase('resellers.added', { name }),
    meta: {
      after: {
        username,
        name,
        kind,
        creditLimit,
        pricePerGb: input.pricePerGb,
        pricePerAllottedGb: input.pricePerAllottedGb,
      },
    },
  });

  if (input.funding) {
    requirePermission(tx, 'transactions.transfer');
    await transfer(tx, { resellerId: reseller.id, ...input.funding });
  }
  return reseller;
}
