import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Line } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { recordId, type Rest } from './rest.ts';

const MENU = 'ppp/profile';
const DEFAULT = 'default';
/** Starts the name of a copy, and is followed by the name of the profile that was copied. */
const COPY_PREFIX = /^tallywire-(\d+k-\d+k|base)-/;

const profile = z.object({ '.id': recordId, name: z.string() });

/** A secret has no speed, so each speed is a copy of one of the owner's profiles, which holds the pool. */
export class Profiles {
  readonly #rest: Rest;

  constructor(rest: Rest) {
    this.#rest = rest;
  }

  async services(): Promise<PanelService[]> {
    const all = await this.#rest.rows(MENU, profile);
    return all.filter(({ name }) => !COPY_PREFIX.test(name)).map(({ name }) => ({ id: name, name }));
  }

  async forNew(serviceIds: string[] | null, speed: Line['speed']): Promise<string> {
    const base = serviceIds === null ? DEFAULT : serviceIds[0];
    if (base === undefined) throw new PanelError('refused', phrase('panels.subscriberProfile'));
    return this.#copyOf(base, speed);
  }

  /** A subscriber that was taken over stays on the owner's own profile until it is sold a speed. */
  async after(current: string, speed: Line['speed']): Promise<string> {
    const base = current.replace(COPY_PREFIX, '');
    const fits = current === copyName(base, speed) || (speed === null && current === base);
    return fits ? current : this.#copyOf(base, speed);
  }

  async #copyOf(base: string, speed: Line['speed']): Promise<string> {
    const name = copyName(base, speed);
    if (await this.#find(name)) return name;
    const original = await this.#find(base);
    if (!original) throw new PanelError('refused', phrase('panels.routerNoProfile', { profile: base }));
    const fields = {
      'copy-from': original['.id'],
      name,
      // A second connection under one name would not be counted.
      'only-one': 'yes',
      ...(speed && { 'rate-limit': `${speed.uploadKbps}k/${speed.downloadKbps}k` }),
    };
    await this.#rest.write('PUT', MENU, fields, profile).catch(async (error: unknown) => {
      // Another sale at this speed may have made it meanwhile.
      if (!(await this.#find(name))) throw error;
    });
    return name;
  }

  async #find(name: string) {
    return (await this.#rest.rows(MENU, profile, { name })).at(0);
  }
}

function copyName(base: string, speed: Line['speed']): string {
  return `tallywire-${speed ? `${speed.uploadKbps}k-${speed.downloadKbps}k` : 'base'}-${base}`;
}
