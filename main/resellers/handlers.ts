import { requirePermission } from '../core/authorize.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import { createReseller } from './create.ts';
import { hashPassword } from './password.ts';
import { deleteReseller } from './remove.ts';
import { resellerInScope } from './scope.ts';
import { updateReseller } from './update.ts';
import { listResellers, resellerView } from './view.ts';

export const resellerHandlers = {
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

  'resellers.get': async (tx, { id }) => {
    await resellerInScope(tx, id);
    if (id !== tx.caller.reseller?.id) requirePermission(tx, 'resellers.view');
    return resellerView(tx, id);
  },

  'resellers.list': listResellers,
  'resellers.delete': deleteReseller,
} satisfies FeatureHandlers;
