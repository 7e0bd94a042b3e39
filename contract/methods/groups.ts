import { z } from 'zod';
import { byId, done, id, name, pageOf, paging, search } from '../fields.ts';
import { command, query } from '../method.ts';
import { permission } from '../permissions.ts';

const permissions = z.array(permission).max(200);
const group = z.object({ id, name: z.string(), permissions });

/** `resellerCount` is those who were given it, not those who inherit its limits. */
const countedGroup = group.extend({ resellerCount: z.int() });
export type GroupView = z.infer<typeof countedGroup>;

/** Its own group, a group given from higher up that still binds it, or what its parent lacks. */
const withheldBy = z.enum(['group', 'group_from_above', 'parent']);
export type WithheldBy = z.infer<typeof withheldBy>;

export const groupMethods = {
  'groups.list': query({
    summary: 'List the permission groups by name.',
    access: 'operator',
    input: z.strictObject({ search, ...paging }),
    output: pageOf(countedGroup),
  }),
  'groups.create': command({
    summary: 'Add a named set of permissions.',
    access: 'operator',
    input: z.strictObject({ name, permissions }),
    output: group,
  }),
  'groups.update': command({
    summary: 'Rename a group or replace its permissions. It holds from the next call.',
    access: 'operator',
    input: z.strictObject({ id, name: name.optional(), permissions: permissions.optional() }),
    output: group,
  }),
  'groups.delete': command({
    summary: 'Delete a group that no reseller has.',
    access: 'operator',
    input: byId,
    output: done,
  }),
  'groups.assignable': query({
    summary: 'List the groups that the caller may give to a sub-reseller, or to a new one.',
    access: 'anyone',
    input: z.strictObject({ resellerId: id.optional() }),
    output: z.object({ items: z.array(group), mayClear: z.boolean() }),
  }),
  'groups.effective': query({
    summary: 'Tell which permissions a reseller has, and what withholds each of the others.',
    access: 'anyone',
    input: z.strictObject({ resellerId: id }),
    output: z.object({
      groupName: z.string().nullable(),
      permissions: z.array(z.object({ name: permission, withheldBy: withheldBy.nullable() })),
    }),
  }),
};
