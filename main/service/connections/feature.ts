import { resellerOrCaller } from '../../kernel/access/scope.ts';
import type { Feature } from '../../kernel/feature.ts';
import { assignPanel, unassignPanel, usablePlaces } from './assignments.ts';
import { addPanel, removePanel, updatePanel } from './edit.ts';
import { kindOf } from './panel.ts';
import { testConnection } from './test-connection.ts';
import { listPanels } from './view.ts';

export const connectionFeature = {
  handlers: {
    'panels.test': testConnection,
    'panels.add': addPanel,
    'panels.update': updatePanel,
    'panels.remove': removePanel,
    'panels.list': listPanels,
    'panels.assign': assignPanel,
    'panels.unassign': unassignPanel,

    'panels.kinds': async ({ services }) => ({
      items: services.panelKinds.map(({ kind, label, abilities, credentials }) => ({
        kind,
        label,
        abilities,
        credentials,
      })),
    }),

    'panels.usable': async (tx, { resellerId }) => ({
      items: (await usablePlaces(tx, await resellerOrCaller(tx, resellerId))).map(
        ({ panel, serviceIds }) => ({
          id: panel.id,
          name: panel.name,
          abilities: kindOf(tx.services, panel.kind).abilities,
          services: panel.services.filter(({ id }) => serviceIds?.includes(id) ?? true),
          allServices: serviceIds === null,
        }),
      ),
    }),
  },
} satisfies Feature;
