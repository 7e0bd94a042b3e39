import type { IncomeType } from '../../../contract/entry-types.ts';
import type { AuditAction } from '../../../contract/phrases/actions.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { refuseIfSuspended } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Note } from '../../money/ledger/entry.ts';
import { charge, holdFunds, postHold, type Sale, type Hold } from '../../money/ledger/sales.ts';
import { homeOf } from '../homes/home.ts';
import { applyToSides, sidesOf } from '../homes/sides.ts';
import { announce, checkRoomInQueue, queueJob, withoutRequest, type JobDraft } from '../outbox/job.ts';
import { errandOf } from '../outbox/wording.ts';
import { configs, configTarget, type Config } from './config.ts';
import { enforce } from './enforce.ts';
import { refuseIfMissing } from './find.ts';
import { boughtBy, settleCredit, takeTerms } from './take-terms.ts';
import type { TermsChange } from './terms.ts';

export interface ChangeRequest extends Pick<JobDraft, 'change' | 'newUsername' | 'staticIp'> {
  /** The panel's part in it. Left out where only the books change. */
  kind?: JobDraft['kind'];
  /** The audit action that records it once it is done. */
  action: AuditAction;
  /** As it reads once it is done: "Renewed NAME on Monthly". The price is added. */
  sentence: Phrase;
  meta?: Record<string, unknown>;
  /** What the config's owner pays for it, if anything is sold. */
  sale?: { type: IncomeType; price: number; note: Note; planId?: number };
  /** A prepaid card pays for the sale, with the hold that it has had since it was issued. */
  prepaid?: Hold;
}

export const priced = (tx: Tx, done: Phrase, price: number) =>
  phrase('configs.priced', { done, price: money(price, tx.book) });

function noteFor({ username }: Config, sold: Note): Note {
  return typeof sold === 'string' ? `${sold} · ${username}` : phrase('configs.saleNote', { sold, username });
}

/** Puts new terms into the books, and gives what is needed to settle their credit once they are paid. */
async function changeTermsInBooks(tx: Tx, config: Config, change: TermsChange) {
  const sides = sidesOf(config, undefined);
  const after = applyToSides(sides, change, tx.now, tx.book.zone);
  const bought = await boughtBy(tx, config, { before: sides.books, change, at: tx.now }, after);
  await takeTerms(tx, config, sides.books, bought);
  return { change, cost: bought.cost };
}

/**
 * The one way to buy or change something on a config. Without a panel it is done and charged at once.
 * With one, the price is held and both wait for the panel to confirm.
 */
export async function requestChange(tx: Tx, config: Config, request: ChangeRequest): Promise<void> {
  const { action, kind, change, newUsername = null, prepaid, sale: sold, sentence: done } = request;
  const sale: Sale | undefined = sold && {
    planId: config.planId,
    ...sold,
    note: noteFor(config, sold.note),
    resellerId: config.resellerId,
    configId: config.id,
  };
  if (sale) await refuseIfSuspended(tx, await ownerOf(tx.db, config));
  if (kind !== 'create' && (kind || sale)) refuseIfMissing(config, await homeOf(tx.db, config));
  const sentence = sale ? priced(tx, done, sale.price) : done;
  const meta = { ...request.meta, price: sale?.price, planId: sale?.planId };

  if (config.panelId === null || !kind) {
    const bought = change && (await changeTermsInBooks(tx, config, change));
    const entry = prepaid ? await postHold(tx, prepaid.id) : sale && (await charge(tx, sale));
    await tx.db.update(configs, config, { staticIp: request.staticIp, username: newUsername ?? undefined });
    const event = { action, sentence, meta: { ...meta, entryId: entry?.id }, by: tx.caller.by };
    await announce(tx, config, event, withoutRequest());
    if (bought) await settleCredit(tx, config, bought, entry, tx.caller.by);
    return enforce(tx, [config]);
  }

  await checkRoomInQueue(tx, config);
  const hold = prepaid ?? (sale && (await holdFunds(tx, sale)));
  const announcements = [{ action, sentence, meta, by: tx.caller.by }];
  const draft = { kind, change: change ?? null, newUsername, staticIp: request.staticIp ?? null };

  await queueJob(tx, config, { ...draft, holdId: hold?.id ?? null, announcements });
  await audit(tx, {
    action: 'config_change_requested',
    target: configTarget(config),
    sentence:
      sale?.price && !prepaid
        ? phrase('configs.askedAndHeld', {
            errand: errandOf(draft, config.username),
            price: money(sale.price, tx.book),
          })
        : phrase('configs.asked', { errand: errandOf(draft, config.username) }),
    meta: { ...meta, change: action },
  });
}
