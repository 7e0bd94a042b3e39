import {
  MAX_NEW_PLANS,
  termsKey,
  type Survey,
  type SurveyGroup,
} from '../../../contract/methods/billing-setup.ts';
import type { TaskContext } from '../../kernel/feature.ts';
import { resellers, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { plans } from '../../money/plans/plan.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { letCallsIn } from '../../platform/clock.ts';
import { sql } from '../../platform/store/sql.ts';
import { planFits } from '../../service/configs/abilities.ts';
import { findPanel, kindOf } from '../../service/connections/panel.ts';
import { uidInNote } from '../../service/homes/identity.ts';
import { linksOn } from '../../service/links/link.ts';
import { counterOf } from '../../service/sync/reading.ts';
import { RESERVED_USERNAMES } from '../resellers/create.ts';
import { commonTerms, hasTerms, shareFewTerms, type Terms } from './common-terms.ts';
import { byAdmin, byInbound, byPrefix, type Group } from './groups.ts';
import { everyUser, lookAt } from './look.ts';

type Known = Pick<Reseller, 'id' | 'username' | 'name' | 'kind' | 'deletedAt'>;

async function readBooks(tx: Tx, panelId: number) {
  const panel = await findPanel(tx, panelId);
  const homes = await tx.db.all<{ username: string; resellerId: number | null }>(sql`
    SELECT h.username, c.reseller_id FROM homes h JOIN configs c ON c.id = h.config_id
    WHERE h.panel_id = ${panelId} AND h.present`);
  const offered = await tx.db.select(
    plans,
    sql`NOT archived AND NOT trial AND reseller_visible AND (reseller_price IS NOT NULL OR reseller_discount_percent IS NOT NULL)`,
  );
  const known: Known[] = await tx.db.select(resellers, sql`TRUE ORDER BY id`);
  return {
    panel,
    bookUid: tx.book.uid,
    links: await linksOn(tx.db, panelId),
    ownerOf: new Map(homes.map(({ username, resellerId }) => [username, resellerId])),
    offered: offered.filter((plan) => planFits(tx, plan, panel)),
    known,
  };
}

type Books = Awaited<ReturnType<typeof readBooks>>;

/** `shop` for the prefix `shop_`. */
const nameFor = ({ tie, label }: Group) =>
  (tie === 'prefix' ? label.replace(/(?<=.)[_.@-]$/, '') : label).replace(/[\p{Cc}\p{Cs}]/gu, '').trim();

/** A valid username that is like `name` and not among `taken`, which it joins. */
function freeUsername(name: string, taken: Set<string>): string {
  const plain = name.replace(/[^\w.@-]+/g, '-').replace(/^[_.@-]+|-+$/g, '');
  const stem = plain.slice(0, 56) || 'reseller';
  let username = stem;
  for (let count = 2; taken.has(username.toLowerCase()); count++) username = `${stem}-${count}`;
  taken.add(username.toLowerCase());
  return username;
}

function ownersOf(members: RemoteUser[], { ownerOf }: Books): SurveyGroup['owners'] {
  const counts = new Map<number | null, number>();
  for (const { username } of members) {
    const owner = ownerOf.get(username);
    if (owner !== undefined) counts.set(owner, (counts.get(owner) ?? 0) + 1);
  }
  return [...counts].map(([resellerId, users]) => ({ resellerId, users }));
}

/** The linked one, or else its namesake, or else the one that took most of its users over. */
function whoseItIs(group: Group, books: Books) {
  const link = books.links.find(({ tie, name }) => tie === group.tie && name === group.value);
  const owners = ownersOf(group.members, books);
  const mainOwner = owners.find(({ users }) => users * 2 > group.members.length);
  const wanted = nameFor(group).toLowerCase();
  const found =
    books.known.find(({ id }) => id === link?.resellerId) ??
    books.known.find(({ username, deletedAt }) => deletedAt === null && username.toLowerCase() === wanted) ??
    books.known.find(({ id }) => id === mainOwner?.resellerId);
  const reseller = found ? { id: found.id, name: found.name, kind: found.kind } : null;
  return { linkId: link?.id ?? null, owners, reseller };
}

export async function surveyPanel(context: TaskContext, { panelId }: { panelId: number }): Promise<Survey> {
  const { users, admins, inbounds } = await lookAt(context, panelId, async (remote) => ({
    inbounds: await remote.services(),
    admins: await remote.admins?.(),
    users: await everyUser(remote),
  }));
  const books = await context.read((tx) => readBooks(tx, panelId));
  const { abilities } = kindOf(context.services, books.panel.kind);
  const linkedPrefixes = books.links.filter(({ tie }) => tie === 'prefix').map(({ name }) => name);
  // The names that Tallywire gives all start alike, whoever sold them.
  const namedByOthers = users.filter(({ note }) => uidInNote(books.bookUid, note) === null);
  const groupings = [
    abilities.admins ? byAdmin(users, admins ?? []) : [],
    abilities.linksByService ? byInbound(users, inbounds) : [],
    byPrefix(namedByOthers, linkedPrefixes),
  ];
  const repeated = new Set(commonTerms(users).flatMap((terms) => (terms.users > 1 ? termsKey(terms) : [])));
  const isOffered = (terms: Terms) => books.offered.some((plan) => hasTerms(plan, terms));

  function describe(group: Group, taken: Set<string>): SurveyGroup {
    const { tie, value, label, members } = group;
    const admin = tie === 'admin' ? admins?.find(({ username }) => username === value) : undefined;
    const ofMembers = members.reduce((sum, user) => sum + counterOf(user), 0);
    const username = freeUsername(nameFor(group), taken);
    const isByPlan = shareFewTerms(members, (terms) => repeated.has(termsKey(terms)) || isOffered(terms));
    return {
      tie,
      value,
      label,
      users: members.length,
      activeUsers: members.filter(({ state }) => state === 'on').length,
      usedBytes: Math.min(Math.max(admin?.usedBytes ?? 0, ofMembers), Number.MAX_SAFE_INTEGER),
      isOwn: tie === 'admin' && value.toLowerCase() === books.panel.username.toLowerCase(),
      ...whoseItIs(group, books),
      newReseller: {
        username,
        name: nameFor(group).slice(0, 100) || username,
        kind: isByPlan ? 'plan' : 'metered',
      },
      terms: commonTerms(members)
        .filter((terms) => !isOffered(terms) && (!terms.resetEvery || abilities.schedules))
        .slice(0, MAX_NEW_PLANS),
    };
  }

  const groups: SurveyGroup[] = [];
  for (const grouping of groupings) {
    // The groupings are alternatives, so each may propose the same name.
    const taken = new Set([...RESERVED_USERNAMES, ...books.known.map((each) => each.username.toLowerCase())]);
    for (const group of grouping) {
      await letCallsIn();
      groups.push(describe(group, taken));
    }
  }
  return {
    users: users.length,
    configs: users.filter(({ username }) => books.ownerOf.has(username)).length,
    hidesAdmins: admins === null,
    offeredPlans: books.offered.length,
    groups,
  };
}
