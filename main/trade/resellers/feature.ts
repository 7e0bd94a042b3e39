import { requirePermission } from '../../kernel/access/authorize.ts';
import { resellerBelow, resellerInScope } from '../../kernel/access/scope.ts';
import type { Feature } from '../../kernel/feature.ts';
import { explainPermissions } from '../../kernel/tree/group.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { setOverselling } from '../../service/quotas/exposure.ts';
import { forgiveUsage, setQuota, startWindow } from '../../service/quotas/recharge.ts';
import { hashPassword } from '../sign-in/hash-password.ts';
import { createReseller } from './create.ts';
import { createGroup, deleteGroup, listGroups, updateGroup } from './edit-groups.ts';
import { assignableGroups } from './give-group.ts';
import { deleteReseller, obstaclesOf, purgeReseller } from './remove.ts';
import { activateReseller, suspendReseller } from './suspend.ts';
import { updateReseller } from './update.ts';
import { listResellers, resellerView, showingReseller } from './view.ts';

/** A reseller may always read itself. */
async function readableReseller(tx: Tx, id: number) {
  const reseller = await resellerInScope(tx, id);
  if (id !== tx.caller.reseller?.id) requirePermission(tx, 'resellers.view');
  return reseller;
}

export const resellerFeature = {
  handlers: {
    'resellers.setQuota': showingReseller(setQuota),
    'resellers.startWindow': showingReseller(startWindow),
    'resellers.forgiveUsage': showingReseller(forgiveUsage),
    'resellers.setOverselling': showingReseller(setOverselling),
    'resellers.create': {
      async prepare({ password, ...input }) {
        const passwordHash = await hashPassword(password);
        return async (tx) => resellerView(tx, (await createReseller(tx, input, passwordHash)).id);
      },
    },

    'resellers.update': {
      async prepare({ password, ...input }) {
        const passwordHash = await hashPassword(password);
        return async (tx) => {
          await updateReseller(tx, input, passwordHash);
          return resellerView(tx, input.id);
        };
      },
    },

    'resellers.suspend': async (tx, input) => {
      await suspendReseller(tx, input);
      return resellerView(tx, input.id);
    },

    'resellers.activate': async (tx, input) => {
      await activateReseller(tx, input);
      return resellerView(tx, input.id);
    },

    'resellers.get': async (tx, { id }) => resellerView(tx, (await readableReseller(tx, id)).id),
    'resellers.list': listResellers,
    'resellers.obstacles': async (tx, { id }) => obstaclesOf(tx, await resellerBelow(tx, id)),
    'resellers.delete': deleteReseller,
    'resellers.purge': purgeReseller,

    'groups.list': listGroups,
    'groups.create': createGroup,
    'groups.update': updateGroup,
    'groups.delete': deleteGroup,
    'groups.assignable': assignableGroups,
    'groups.effective': async (tx, { resellerId }) =>
      explainPermissions(tx.db, await chainOf(tx.db, await readableReseller(tx, resellerId))),
  },
} satisfies Feature;
