import { operatorOnly, type Cases } from '../case.ts';
import type { World } from '../world.ts';

const onTheConfig = { allowed: operatorOnly, input: ({ configId }: World) => ({ ids: [configId] }) };
const everyUser = { allowed: operatorOnly, input: ({ panelId }: World) => ({ panelId, rules: [{}] }) };

export default {
  'differences.list': { allowed: operatorOnly },
  'differences.adopt': onTheConfig,
  'differences.overwrite': onTheConfig,
  'unknownUsers.list': { allowed: operatorOnly },
  'unknownUsers.groups': { allowed: operatorOnly, input: ({ panelId }) => ({ panelId }) },
  'unknownUsers.ignore': { allowed: operatorOnly, input: () => ({ ids: [1] }) },
  'unknownUsers.preview': everyUser,
  'unknownUsers.adopt': everyUser,
} satisfies Cases;
