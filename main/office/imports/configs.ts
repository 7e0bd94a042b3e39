import { parseGigabytes } from '../../../contract/bytes.ts';
import { endOfDay, SECOND } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { customers } from '../../kernel/tree/customer.ts';
import type { Tx } from '../../kernel/tx.ts';
import { plans, type Plan } from '../../money/plans/plan.ts';
import { sql } from '../../platform/store/sql.ts';
import { adoptAccount, type Existing } from '../../service/configs/adopt.ts';
import { LIVE } from '../../service/configs/config.ts';
import { suits } from '../../service/configs/plan-match.ts';
import { panels, type Panel } from '../../service/connections/panel.ts';
import { isOnPanel } from '../../service/homes/home.ts';
import { notOurs, unknownUsers } from '../../service/homes/unknown-user.ts';
import { customerKey } from './customers.ts';
import { folded } from './fields.ts';
import {
  badCell,
  groupBy,
  hashOf,
  importedBefore,
  markKnown,
  remember,
  resellerFinder,
  theOne,
  type FileImport,
} from './file-import.ts';
import { UNLIMITED, type FileRow } from './rows.ts';

const NO_LIMITS = { limitBytes: null, expiresAt: null, firstUseMs: null, resetEvery: null };

const byName = <Item extends { name: string }>(items: Item[]) => groupBy(items, ({ name }) => folded(name));

/** A panel tells names apart by letter case. */
const identityOf = (panelId: number | null, username: string) =>
  hashOf(panelId, panelId === null ? folded(username) : username);

/** Neither zero nor a blank may come to mean unlimited on a panel. */
function limitOf(traffic: string | undefined, plan: Plan | undefined, onPanel: boolean): number | null {
  if (traffic === UNLIMITED) return null;
  if (traffic === undefined && (plan?.trafficBytes || plan?.unlimited || !onPanel))
    return plan?.trafficBytes ?? null;
  const bytes = traffic === undefined || traffic.startsWith('-') ? 0 : parseGigabytes(traffic);
  if (bytes === 0) throw badCell('traffic_gb', phrase('imports.trafficLimit', { unlimited: UNLIMITED }));
  return bytes;
}

function fromFile({ book }: Tx, { values }: FileRow, plan: Plan | undefined, onPanel: boolean): Existing {
  const { username = '', expires } = values;
  const expiresAt =
    expires === undefined || expires === UNLIMITED ? null : endOfDay(expires, book.zone) - SECOND;
  return {
    username,
    identity: null,
    state: values.status === 'disabled' ? 'off' : 'on',
    limitBytes: limitOf(values.traffic_gb, plan, onPanel),
    // A blank is not "never": the panel's own term is taken once it has been read.
    ...(expires !== undefined && { expiresAt }),
  };
}

/** A spreadsheet is often stale, so the panel's own terms are taken where it has been read. */
async function claim(tx: Tx, row: FileRow, plan: Plan | undefined, panel: Panel): Promise<Existing> {
  const user = await tx.db.first(
    unknownUsers,
    sql`panel_id = ${panel.id} AND username = ${row.values.username ?? ''} AND ${notOurs(tx)}`,
  );
  if (!user) {
    row.remark = phrase('imports.notSeenOnPanel', { panel: panel.name });
    return fromFile(tx, row, plan, true);
  }
  row.remark = phrase('imports.takesPanelTerms', { panel: panel.name });
  await tx.db.delete(unknownUsers, user);
  return user;
}

export async function importConfigs(tx: Tx, { rows, attempt }: FileImport): Promise<void> {
  const { db } = tx;
  const findReseller = await resellerFinder(tx);
  const before = await importedBefore(tx, 'configs');
  const plansNamed = byName(await db.select(plans, sql`TRUE`));
  const panelsNamed = byName(await db.select(panels, sql`removed_at IS NULL`));
  const customersNamed = groupBy(await db.select(customers, sql`deleted_at IS NULL`), customerKey);
  const live = await db.all<{ panelId: number | null; username: string; resellerId: number | null }>(
    sql`SELECT panel_id, username, reseller_id FROM configs WHERE status IN ${LIVE} OR ${isOnPanel}`,
  );
  const inBooks = new Map(live.map((config) => [identityOf(config.panelId, config.username), config]));
  const rowsSeen = new Map<string, number>();

  for (const row of rows) {
    await attempt(row, async () => {
      const { username = '', plan: planName, panel: panelName, customer: name, comment } = row.values;
      const panel = panelName ? theOne(panelsNamed.get(folded(panelName)), 'panel', panelName) : undefined;
      const identity = identityOf(panel?.id ?? null, username);
      const twin = rowsSeen.get(identity);
      if (twin) throw badCell('username', phrase('imports.alsoInRow', { username, row: twin }));
      rowsSeen.set(identity, row.number);

      const owner = findReseller(row.values.reseller);
      const resellerId = owner?.id ?? null;
      const known = inBooks.get(identity);
      if (known) return markKnown(row, known.resellerId === resellerId ? null : phrase('imports.keepsOwner'));
      if (before.has(identity)) return markKnown(row, phrase('imports.renamedSince'));

      const plan = planName ? theOne(plansNamed.get(folded(planName)), 'plan', planName) : undefined;
      if (!plan && owner?.kind === 'plan') {
        throw badCell('plan', phrase('imports.needsPlan', { name: owner.name }));
      }
      const customerId = name
        ? theOne(customersNamed.get(customerKey({ resellerId, name })), 'customer', name).id
        : null;
      const account = panel ? await claim(tx, row, plan, panel) : fromFile(tx, row, plan, false);
      const place = panel ? { panel, serviceIds: null } : null;
      const misfits =
        plan && panel && account.identity !== null && !suits(tx, plan, panel, { ...NO_LIMITS, ...account });
      if (misfits) row.remark = phrase('imports.misfitsPlan', { panel: panel.name, plan: plan.name });
      await adoptAccount(
        tx,
        { owner, place, customerId, comment },
        misfits ? 'none' : (plan ?? 'free-form'),
        account,
      );
      if (panel) tx.effects.read.add(panel.id);
      await remember(tx, 'configs', identity);
    });
  }
}
