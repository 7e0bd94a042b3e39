import type { ResellerView } from '../../../contract/methods/resellers.ts';

/** Each one's children, in the list's order. Those whose parent is not in the list are under null. */
export function childrenByParent(resellers: ResellerView[]): Map<number | null, ResellerView[]> {
  const present = new Set(resellers.map(({ id }) => id));
  const children = new Map<number | null, ResellerView[]>();
  for (const reseller of resellers) {
    const parentId = reseller.parentId !== null && present.has(reseller.parentId) ? reseller.parentId : null;
    const siblings = children.get(parentId) ?? [];
    siblings.push(reseller);
    children.set(parentId, siblings);
  }
  return children;
}

/** The resellers that match, with their ancestors to show where they sit. */
export function searchTree(resellers: ResellerView[], search: string): ResellerView[] {
  const wanted = search.trim().toLowerCase();
  const parents = new Map(resellers.map(({ id, parentId }) => [id, parentId]));
  const kept = new Set<number>();
  for (const { id, name, username, email, phone } of resellers) {
    if (![name, username, email, phone].some((text) => text.toLowerCase().includes(wanted))) continue;
    for (let next: number | null = id; next !== null; next = parents.get(next) ?? null) kept.add(next);
  }
  return resellers.filter(({ id }) => kept.has(id));
}

/** One reseller and all below it, or everyone without `rootId`. */
export function subtreeOf(resellers: ResellerView[], rootId: number | undefined): ResellerView[] {
  if (rootId === undefined) return resellers;
  const parents = new Map(resellers.map(({ id, parentId }) => [id, parentId]));
  const isWithin = (id: number | null): boolean =>
    id !== null && (id === rootId || isWithin(parents.get(id) ?? null));
  return resellers.filter(({ id }) => isWithin(id));
}
