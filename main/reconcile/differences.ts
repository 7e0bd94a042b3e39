import { iso } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { DifferenceView } from '../../contract/methods/reconcile.ts';
import { audit } from '../audit/audit.ts';
import { deleteConfig } from '../configs/actions.ts';
import { requestChange } from '../configs/change.ts';
import { configs, configTarget, type Config, type Differences, type PanelState } from '../configs/config.ts';
import { enforce } from '../configs/enforce.ts';
import type { Tx } from '../core/tx.ts';
import { ownerChains } from '../resellers/tree.ts';
import { allOf, contains, equals, sql } from '../store/sql.ts';

const shown = ({ enabled, limitBytes, expiresAt }: PanelState) => ({
  enabled,
  trafficBytes: limitBytes,
  expiresAt: iso(expiresAt),
});

function inBooks({ reasons, trafficBytes, expiresAt }: Config): PanelState {
  return { enabled: reasons.length === 0, limitBytes: trafficBytes, expiresAt };
}

/** `state` with what was changed on the panel put in. */
function edited(
  state: PanelState,
  { on, off, limitBytes = state.limitBytes, expiresAt = state.expiresAt }: Differences,
): PanelState {
  return { enabled: on ?? (state.enabled && !off), limitBytes, expiresAt };
}

function kindsOf({ missing, on, off, limitBytes, expiresAt }: Differences): DifferenceView['kinds'] {
  const found = [
    missing && 'missing',
    (on ?? off) && 'status',
    limitBytes !== undefined && 'limit',
    expiresAt !== undefined && 'expiry',
  ] as const;
  return found.flatMap((kind) => kind || []);
}

export async function listDifferences(tx: Tx, input: Parsed<'differences.list'>) {
  const where = allOf(
    // By itself, the order by id would have the database read every config.
    sql`id IN (SELECT id FROM configs WHERE ${allOf(sql`differences IS NOT NULL`, equals(sql`panel_id`, input.panelId))})`,
    contains(input.search, sql`username`),
  );
  const { items, total } = await tx.db.page(configs, where, sql`id`, input);
  const ownersOf = await ownerChains(tx.db, items);
  return {
    items: items.map((config): DifferenceView => {
      const differences = config.differences ?? {};
      return {
        id: config.id,
        username: config.username,
        panelId: config.panelId ?? 0,
        resellerName: ownersOf(config.resellerId).at(-1)?.name ?? null,
        kinds: kindsOf(differences),
        books: shown(inBooks(config)),
        panel: differences.missing ? null : shown(edited(inBooks(config), differences)),
      };
    }),
    total,
  };
}

async function openDifferences(tx: Tx, { id, username, differences }: Config): Promise<Differences> {
  if (!differences) throw new Refusal('conflict', `${username} already agrees with its panel.`);
  if (
    await tx.db.exists(
      sql`SELECT 1 FROM jobs WHERE config_id = ${id} AND state = 'waiting' AND kind <> 'align'`,
    )
  ) {
    throw new Refusal('conflict', `A change to ${username} is still on its way to the panel.`);
  }
  return differences;
}

/** What the panel has becomes what it last confirmed, so that the books' own terms count again. */
async function resolve(tx: Tx, config: Config, differences: Differences, way: 'adopted' | 'overwritten') {
  const [books, panel] = [inBooks(config), edited(inBooks(config), differences)];
  await tx.db.update(configs, config, {
    ...(way === 'adopted' && {
      trafficBytes: panel.limitBytes,
      expiresAt: panel.expiresAt,
      disabledBy: differences.off ? 0 : config.disabledBy,
      ...(differences.on && { disabledBy: null }),
    }),
    confirmed: edited(config.confirmed ?? books, differences),
    differences: null,
    lastReading: null,
  });
  await audit(tx, {
    action: `config_difference_${way}`,
    target: configTarget(config),
    reason: 'admin_action',
    sentence: `${way === 'adopted' ? 'Adopted' : 'Overwrote'} the panel's ${kindsOf(differences).join(' and ')} of ${config.username}`,
    meta:
      way === 'adopted'
        ? { before: shown(books), after: shown(panel) }
        : { before: shown(panel), after: shown(books) },
  });
  const sentence = `Kept ${config.username} off, as it was switched off on its panel`;
  const byHand = { action: 'config_manual_disabled', reason: 'admin_action', sentence, by: tx.caller.by };
  await enforce(tx, [config], way === 'adopted' && differences.off ? byHand : undefined);
}

export async function adoptDifference(tx: Tx, config: Config): Promise<void> {
  const differences = await openDifferences(tx, config);
  if (!differences.missing) return resolve(tx, config, differences, 'adopted');
  await tx.db.update(configs, config, { onPanel: false });
  await deleteConfig(tx, config);
}

export async function overwriteDifference(tx: Tx, config: Config): Promise<void> {
  const differences = await openDifferences(tx, config);
  if (!differences.missing) return resolve(tx, config, differences, 'overwritten');
  const sentence = `Created ${config.username} on its panel again`;
  await requestChange(tx, config, { kind: 'create', action: 'config_difference_overwritten', sentence });
}
