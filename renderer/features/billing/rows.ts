import { Refusal } from '../../../contract/errors.ts';
import type { UnbilledView } from '../../../contract/methods/links.ts';

export type Rows = [UnbilledView, ...UnbilledView[]];

/** Puts together the rows that read alike, in the order in which each wording first comes. */
export function groupAlike(rows: UnbilledView[]): Rows[] {
  const groups = new Map<string, Rows>();
  for (const row of rows) {
    const wording = JSON.stringify(row.changePhrase);
    const group = groups.get(wording);
    if (group) group.push(row);
    else groups.set(wording, [row]);
  }
  return [...groups.values()];
}

/** The terms of one plan that fits all these rows. A new plan helps only a sale that waits for want of one. */
export function planFor(rows: Rows): UnbilledView['asPlan'] {
  const [{ asPlan }] = rows;
  const fitsAll = rows.every((row) => JSON.stringify(row.asPlan) === JSON.stringify(asPlan));
  return fitsAll && rows.some(({ doubt }) => doubt === 'no_plan') ? asPlan : null;
}

/** Whether a call was refused because one of its rows is no longer waiting. */
export const isStale = (error: unknown) =>
  error instanceof Refusal && ['links.noSuchSale', 'links.alreadySettled'].includes(error.phrase.key);
