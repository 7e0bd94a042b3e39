import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { DifferenceView } from '../../../contract/methods/reconcile.ts';
import { phrase, codeWord } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { ownerChains } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { allOf, contains, equals, sql } from '../../platform/store/sql.ts';
import { requestChange } from '../../service/configs/change.ts';
import { configs, configTarget, onlyTerms, type Config } from '../../service/configs/config.ts';
import { automatic, enforcePlaced } from '../../service/configs/enforce.ts';
import { deleteConfig } from '../../service/configs/remove.ts';
import { timeLeft, type UsedTerms } from '../../service/configs/terms.ts';
import { gives, LIMIT_GROUPS, pickLimits, TERM } from '../../service/homes/desired.ts';
import {
  homeOf,
  homes,
  homesOf,
  offsetBy,
  withHome,
  type Differences,
  type Placed,
} from '../../service/homes/home.ts';
import { limitsView, sidesOf } from '../../service/homes/sides.ts';
import type { Announcement } from '../../service/outbox/payload.ts';
import { bookUsage } from '../../service/sync/usage.ts';

interface Differing extends Placed {
  differences: Differences;
}

const shown = (terms: UsedTerms, enabled: boolean, usedBytes = terms.usedBytes) => ({
  enabled,
  ...limitsView(terms),
  usedBytes,
});

function shownSides({ config, home, differences }: Differing) {
  const { books, panel } = sidesOf(config, home);
  const isOn = config.reasons.length === 0;
  return {
    books: shown(books, isOn),
    panel: shown(panel, differences.on ?? (isOn && !differences.off), differences.counter?.usedBytes),
  };
}

function kindsOf(found: Differences): DifferenceView['kinds'] {
  const kinds = [
    found.missing && 'missing',
    (found.on ?? found.off) && 'status',
    found.limitBytes !== undefined && 'limit',
    found.expiresAt !== undefined && 'expiry',
    found.resetEvery !== undefined && 'schedule',
    found.usage !== undefined && 'usage',
    found.counter && 'counter',
  ] as const;
  return kinds.flatMap((kind) => kind || []);
}

export async function listDifferences(tx: Tx, input: Parsed<'differences.list'>) {
  const where = allOf(
    withHome(allOf(sql`differences IS NOT NULL`, equals(sql`panel_id`, input.panelId))),
    contains(input.search, sql`username`),
  );
  const { items, total } = await tx.db.page(configs, where, sql`id`, input);
  const ownersOf = await ownerChains(tx.db, items);
  const homeOfRow = await homesOf(tx.db, items);
  return {
    items: items.flatMap((config): DifferenceView[] => {
      const home = homeOfRow(config);
      const differences = home?.differences;
      if (!differences) return [];
      const { books, panel } = shownSides({ config, home, differences });
      return [
        {
          id: config.id,
          username: config.username,
          panelId: home.panelId,
          resellerName: ownersOf(config.resellerId).at(-1)?.name ?? null,
          kinds: kindsOf(differences),
          wronglyCut: differences.wronglyCut === true,
          books,
          panel: differences.missing ? null : panel,
        },
      ];
    }),
    total,
  };
}

async function openDifferences(tx: Tx, config: Config): Promise<Differing> {
  const { id, username } = config;
  const home = await homeOf(tx.db, config);
  if (!home?.differences) throw new Refusal('conflict', phrase('reconcile.alreadyAgrees', { username }));
  if (
    await tx.db.exists(
      sql`SELECT 1 FROM jobs WHERE config_id = ${id} AND state = 'waiting' AND kind <> 'align'`,
    )
  ) {
    throw new Refusal('conflict', phrase('configs.changeOnItsWay', { username }));
  }
  return { config, home, differences: home.differences };
}

/** What the panel has becomes what it last confirmed, so that the books' own terms count again. */
async function close(tx: Tx, differing: Differing, way: 'adopted' | 'overwritten'): Promise<void> {
  const { config, home, differences } = differing;
  const { books, panel } = shownSides(differing);
  const edited = LIMIT_GROUPS.filter((group) => gives(differences, group));
  const enabled = differences.on ?? (!differences.off && home.confirmed?.enabled === true);
  await tx.db.update(homes, home, {
    confirmed: { ...home.confirmed, ...pickLimits(differences, edited), enabled },
    counter: home.counter === null ? null : home.counter + (differences.counter?.bytes ?? 0),
    differences: null,
    lastReading: null,
  });
  await audit(tx, {
    action: `config_difference_${way}`,
    target: configTarget(config),
    reason: 'admin_action',
    sentence:
      way === 'adopted'
        ? phrase('reconcile.differenceAdopted', {
            kinds: kindsOf(differences).map(codeWord),
            username: config.username,
          })
        : phrase('reconcile.differenceOverwritten', {
            kinds: kindsOf(differences).map(codeWord),
            username: config.username,
          }),
    meta: way === 'adopted' ? { before: books, after: panel } : { before: panel, after: books },
  });
}

export async function adoptDifference(tx: Tx, config: Config): Promise<void> {
  const differing = await openDifferences(tx, config);
  const { home, differences } = differing;
  const { missing, on, off, usage = 0, counter } = differences;
  if (missing) {
    await tx.db.update(homes, home, { present: false });
    await deleteConfig(tx, config);
    return;
  }
  const terms = onlyTerms(sidesOf(config, home).panel);
  await close(tx, differing, 'adopted');
  const keepsExtra = terms.resetEvery !== null && differences.limitBytes === undefined;
  // A renewal would take "unlimited" or "never" away again, so it needs a plan change first.
  const neverEnds = gives(differences, TERM) && timeLeft(terms, tx.now) === Infinity;
  await tx.db.update(configs, config, {
    ...terms,
    planId: neverEnds || differences.limitBytes === null ? null : terms.planId,
    extraBytes: keepsExtra ? terms.extraBytes : 0,
    disabledBy: off ? 0 : on ? null : config.disabledBy,
    usedBytes: counter?.usedBytes,
    restoredBytes: config.restoredBytes + Math.max(usage, 0),
    lifetimeBytes: config.lifetimeBytes + (counter?.bytes ?? 0),
  });
  const sentence = phrase('reconcile.keptOff', { username: config.username });
  const byHand: Announcement = {
    action: 'config_manual_disabled',
    reason: 'admin_action',
    sentence,
    by: tx.caller.by,
  };
  await enforcePlaced(tx, [differing], off && byHand);
  if (counter) await bookUsage(tx, [{ config, bytes: counter.bytes }]);
}

export async function overwriteDifference(tx: Tx, config: Config): Promise<void> {
  const differing = await openDifferences(tx, config);
  const { home, differences } = differing;
  if (differences.missing) {
    const sentence = phrase('reconcile.createdAgain', { username: config.username });
    return requestChange(tx, config, { kind: 'create', action: 'config_difference_overwritten', sentence });
  }
  // No counter can be set, so the limit makes up for what the panel's counter has too little or too much.
  const { usedBytes } = sidesOf(config, home).books;
  const earlierBytes = home.earlierBytes + usedBytes - (differences.counter?.usedBytes ?? config.usedBytes);
  await close(tx, differing, 'overwritten');
  await tx.db.update(homes, home, offsetBy(earlierBytes, home, tx.now));
  await tx.db.update(configs, config, { usedBytes });
  const chosen: Announcement = { ...automatic(config), by: tx.caller.by };
  await enforcePlaced(tx, [differing], differences.on && config.reasons.length > 0 ? chosen : undefined);
}
