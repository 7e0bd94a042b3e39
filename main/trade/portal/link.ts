import { Refusal } from '../../../contract/errors.ts';
import type { PortalLink } from '../../../contract/methods/portal.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { hashOfToken } from '../../platform/secrets/tokens.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { configs, configTarget, LIVE, type Config } from '../../service/configs/config.ts';

interface StoredLink {
  id: number;
  configId: number;
  /** Links are looked up by this hash, so they still work when the books move to a machine with another key. */
  tokenHash: string;
  /** Kept only so that the seller can see the link again. */
  sealedToken: string;
}

export const links = new Table<StoredLink>('portal_links', {
  id: column.id(),
  configId: column.reference('configs').unique(),
  tokenHash: column.text().unique(),
  sealedToken: column.text(),
});

const TOKEN_BYTES = 24;

export async function linkOf(tx: Tx, config: Config): Promise<PortalLink> {
  const link = LIVE.includes(config.status) && (await tx.db.first(links, sql`config_id = ${config.id}`));
  const token = link && tx.services.secrets.unseal(link.sealedToken);
  if (!token) return { state: link ? 'locked' : 'none', path: null, url: null };
  // Browsers keep what follows the # to themselves, so the token reaches no proxy's log.
  const path = `/customer.html#${token}`;
  const address = tx.settings['sharing.public_url'];
  return { state: 'ready', path, url: address ? address + path : null };
}

/** Deletes the config's link. Returns whether it had one. */
export async function endLink(tx: Tx, config: Config): Promise<boolean> {
  const link = await tx.db.first(links, sql`config_id = ${config.id}`);
  if (link) await tx.db.delete(links, link);
  return link !== undefined;
}

export async function newLink(tx: Tx, config: Config): Promise<PortalLink> {
  if (!LIVE.includes(config.status)) {
    throw new Refusal('conflict', phrase('portal.configGone', { username: config.username }));
  }
  const replaced = await endLink(tx, config);
  const token = tx.services.random(TOKEN_BYTES).toString('base64url');
  const sealedToken = tx.services.secrets.seal(token);
  await tx.db.insert(links, { configId: config.id, tokenHash: hashOfToken(token), sealedToken });
  await audit(tx, {
    action: replaced ? 'portal_link_replaced' : 'portal_link_created',
    target: configTarget(config),
    sentence: replaced
      ? phrase('portal.linkReplaced', { username: config.username })
      : phrase('portal.linkMade', { username: config.username }),
  });
  return linkOf(tx, config);
}

export async function revokeLink(tx: Tx, config: Config) {
  if (await endLink(tx, config)) {
    await audit(tx, {
      action: 'portal_link_revoked',
      target: configTarget(config),
      sentence: phrase('portal.linkRevoked', { username: config.username }),
    });
  }
  return {};
}

/** A revoked link gets the same refusal as one that never existed. */
export async function linkedConfig(tx: Tx, token: string): Promise<Config> {
  const linked = sql`SELECT config_id FROM portal_links WHERE token_hash = ${hashOfToken(token)}`;
  const config = await tx.db.first(configs, sql`id IN (${linked}) AND status IN ${LIVE}`);
  if (!config) throw new Refusal('not_found', phrase('portal.deadLink'));
  return config;
}
