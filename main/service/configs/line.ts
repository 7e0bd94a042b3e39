import type { Tx } from '../../kernel/tx.ts';
import type { Line } from '../../panels/adapter.ts';
import type { Panel } from '../connections/panel.ts';
import { panelCan } from './abilities.ts';
import { configs, type Config } from './config.ts';

/** 32 signs that are hard to mistake for each other, as the password is typed into a modem by hand. */
const SIGNS = 'abcdefghijkmnpqrstuvwxyz23456789';
const PASSWORD_LENGTH = 12;

/** Null where there is none, or the key that sealed it is gone. */
export function passwordOf(tx: Tx, { sealedPassword }: Pick<Config, 'sealedPassword'>): string | null {
  return sealedPassword === null ? null : tx.services.secrets.unseal(sealedPassword);
}

/** A line that is about to be created needs a password that the books can show. */
export async function givePassword(tx: Tx, config: Config, panel: Panel): Promise<void> {
  if (!panelCan(tx, panel, 'lines') || passwordOf(tx, config) !== null) return;
  const signs = [...tx.services.random(PASSWORD_LENGTH)].map((byte) => SIGNS.charAt(byte % SIGNS.length));
  await tx.db.update(configs, config, { sealedPassword: tx.services.secrets.seal(signs.join('')) });
}

export function lineOf(tx: Tx, config: Config): Line {
  const { downloadKbps, uploadKbps, staticIp } = config;
  const speed = downloadKbps && uploadKbps ? { downloadKbps, uploadKbps } : null;
  return { password: passwordOf(tx, config), speed, staticIp };
}

/** The speed, if `next` changes it. What the router has for a line that was sold no speed is not ours to clear. */
export function speedChange(tx: Tx, config: Config, next: Partial<Config>): Pick<Line, 'speed'> | undefined {
  const { speed } = lineOf(tx, { ...config, ...next });
  return JSON.stringify(speed) === JSON.stringify(lineOf(tx, config).speed) ? undefined : { speed };
}
