import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Feature } from '../../kernel/feature.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import { allOf, contains, equals, sql } from '../../platform/store/sql.ts';
import { findPanel } from '../../service/connections/panel.ts';
import { limitsView } from '../../service/homes/sides.ts';
import { fromOtherCopy, notOurs, prefixOf, unknownUsers } from '../../service/homes/unknown-user.ts';
import { changeEach } from '../bulk/each.ts';
import { adoptUsers, previewAdoption } from './adopt.ts';
import { adoptDifference, listDifferences, overwriteDifference } from './differences.ts';

const MAX_GROUPS = 100;

function countBy(values: (string | null | undefined)[]) {
  const counts = new Map<string, number>();
  for (const value of values) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  const groups = [...counts].map(([value, count]) => ({ value, count }));
  groups.sort((a, b) => b.count - a.count);
  return groups.slice(0, MAX_GROUPS);
}

export const reconcileFeature = {
  handlers: {
    'differences.list': listDifferences,
    'differences.adopt': (tx, { ids }) => changeEach(tx, ids, adoptDifference),
    'differences.overwrite': (tx, { ids }) => changeEach(tx, ids, overwriteDifference),
    'unknownUsers.preview': previewAdoption,
    'unknownUsers.adopt': adoptUsers,

    'unknownUsers.list': async (tx, input) => {
      const where = allOf(
        sql`ignored = ${input.ignored} AND ${notOurs(tx)}`,
        equals(sql`panel_id`, input.panelId),
        contains(input.search, sql`username`, sql`admin`, sql`note`),
      );
      const { items, total } = await tx.db.page(unknownUsers, where, sql`panel_id, username`, input);
      const copies = await tx.db.select(
        unknownUsers,
        sql`id IN ${items.map(({ id }) => id)} AND ${fromOtherCopy}`,
      );
      return {
        items: items.map((user) => {
          const { id, username, panelId, admin, note, ignored, state, limitBytes: trafficBytes } = user;
          const side = { enabled: state === 'on', ...limitsView({ ...user, trafficBytes }) };
          return {
            id,
            username,
            panelId,
            admin,
            note,
            ignored,
            fromOtherCopy: copies.some((each) => each.id === id),
            ...side,
          };
        }),
        total,
      };
    },

    'unknownUsers.groups': async (tx, { panelId }) => {
      await findPanel(tx, panelId);
      const users = await tx.db.select(
        unknownUsers,
        sql`panel_id = ${panelId} AND NOT ignored AND ${notOurs(tx)}`,
      );
      const prefixes = countBy(users.map(({ username }) => prefixOf(username)));
      const admins = countBy(users.map(({ admin }) => admin));
      const namesakes = await tx.db.select(
        resellers,
        sql`deleted_at IS NULL AND username IN ${admins.map(({ value }) => value.toLowerCase())}`,
      );
      return {
        total: users.length,
        admins: admins.map((group) => {
          const reseller = namesakes.find(({ username }) => username === group.value.toLowerCase());
          return reseller ? { ...group, resellerId: reseller.id } : group;
        }),
        prefixes: prefixes.filter(({ count }) => count > 1),
      };
    },

    'unknownUsers.ignore': async (tx, { ids, ignored }) => {
      const users = await tx.db.select(unknownUsers, sql`id IN ${ids} AND ignored <> ${ignored}`);
      const [first] = users;
      if (!first) return { count: 0 };
      await tx.db.run(sql`UPDATE unknown_users SET ignored = ${ignored} WHERE id IN ${ids}`);

      await audit(tx, {
        action: 'unknown_users_ignored',
        target: { type: 'panel', id: first.panelId },
        sentence: ignored
          ? phrase('reconcile.ignored', { username: first.username, count: users.length })
          : phrase('reconcile.unignored', { username: first.username, count: users.length }),
        meta: { usernames: users.map(({ username }) => username) },
      });
      return { count: users.length };
    },
  },
} satisfies Feature;
