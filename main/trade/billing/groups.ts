// Sorts a panel's users in each of the ways in which they can be linked.
import { MAX_GROUPS, MAX_PREFIXES, type Tie } from '../../../contract/methods/billing-setup.ts';
import { linkedBy } from '../../../contract/methods/links.ts';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import type { RemoteAdmin, RemoteUser } from '../../panels/adapter.ts';
import { prefixOf } from '../../service/homes/unknown-user.ts';

export interface Group {
  tie: Tie;
  value: string;
  label: string;
  members: RemoteUser[];
}

/** The largest first, less any whose name a link could not hold as it is. */
function largest(groups: Group[], most: number): Group[] {
  const fit = groups.filter(({ tie, value }) => linkedBy[tie].safeParse(value).data === value);
  fit.sort((a, b) => b.members.length - a.members.length || a.label.localeCompare(b.label));
  return fit.slice(0, most);
}

export function byAdmin(users: RemoteUser[], admins: RemoteAdmin[]): Group[] {
  const members = new Map<string, RemoteUser[]>(admins.map(({ username }) => [username, []]));
  for (const user of users) {
    if (user.admin === null) continue;
    if (!members.has(user.admin)) members.set(user.admin, []);
    members.get(user.admin)?.push(user);
  }
  return largest(
    [...members].map(([value, own]) => ({ tie: 'admin', value, label: value, members: own })),
    MAX_GROUPS,
  );
}

export function byInbound(users: RemoteUser[], inbounds: PanelService[]): Group[] {
  const groups = inbounds.map(({ id, name }): Group => {
    const members = users.filter(({ serviceIds }) => serviceIds?.includes(id));
    return { tie: 'serviceId', value: id, label: name || id, members };
  });
  return largest(groups, MAX_GROUPS);
}

/** The prefixes that several users share, and those that are linked. Each has all whom its link would cover. */
export function byPrefix(users: RemoteUser[], linked: string[]): Group[] {
  const counts = new Map<string, number>();
  for (const { username } of users) {
    const prefix = prefixOf(username.toLowerCase());
    if (prefix) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  const shared = [...counts].filter(([, count]) => count > 1);
  shared.sort(([, a], [, b]) => b - a);
  const prefixes = new Set([...linked, ...shared.slice(0, MAX_PREFIXES).map(([prefix]) => prefix)]);
  const groups = [...prefixes].map((value): Group => {
    const members = users.filter(({ username }) => username.toLowerCase().startsWith(value));
    return { tie: 'prefix', value, label: value, members };
  });
  return largest(groups, MAX_GROUPS);
}
