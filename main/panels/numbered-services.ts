import { z } from 'zod';
import type { PanelService } from '../../contract/panel-kinds.ts';
import { phrase } from '../../contract/phrases/phrase.ts';
import { PanelError } from './panel-error.ts';
import { rowId } from './quantities.ts';

export const numberedService = z
  .object({ id: rowId, name: z.string().nullable() })
  .transform(({ id, name }): PanelService => ({ id: String(id), name: name ?? String(id) }));

/** The numbers to give a new user. A panel would take none at all, and make a user who cannot connect. */
export function chooseServices(all: PanelService[], wanted: string[] | null, noun: string): number[] {
  const known = all.map(({ id }) => id);
  const unknown = wanted?.find((id) => !known.includes(id));
  if (unknown !== undefined)
    throw new PanelError('refused', phrase('panels.noSuchService', { noun, service: unknown }));
  const chosen = wanted ?? known;
  if (chosen.length === 0) throw new PanelError('refused', phrase('panels.userWithoutService', { noun }));
  return chosen.map(Number);
}
