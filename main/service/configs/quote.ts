import { iso } from '../../../contract/dates.ts';
import type { LeftAfter, QuoteWarning, TermsQuote } from '../../../contract/methods/configs.ts';
import { ownerChains } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { homeOf, without, type Home } from '../homes/home.ts';
import { applyToSides, sidesOf, type Sides } from '../homes/sides.ts';
import { waitingPurchases } from '../outbox/job.ts';
import type { Config } from './config.ts';
import { refuseIfMissing } from './find.ts';
import { reasonsToBeOff } from './reasons.ts';
import { bytesLeft, firstUseDays, timeLeft, type TermsChange, type UsedTerms } from './terms.ts';

/** Both sides as they will be once the changes that wait, and then `next`, are done. */
export async function sidesAfter(tx: Tx, config: Config, next?: TermsChange): Promise<Sides> {
  const waiting = (await waitingPurchases(tx, config)).map((job) => job.change);
  return [...waiting, next].reduce<Sides>(
    (sides, change) => (change ? applyToSides(sides, change, tx.now, tx.book.zone) : sides),
    sidesOf(config, await homeOf(tx.db, config)),
  );
}

export async function termsAfter(tx: Tx, config: Config, next?: TermsChange): Promise<UsedTerms> {
  return (await sidesAfter(tx, config, next)).books;
}

/** Whether its user is to be on with these terms. Switched off on the panel by hand, it stays off. */
export async function isOnWith(tx: Tx, config: Config, home: Home | undefined, terms: UsedTerms) {
  const owners = (await ownerChains(tx.db, [config]))(config.resellerId);
  const found = home && { ...home, differences: without(home.differences, 'wronglyCut') };
  if (home?.differences?.off) return false;
  return home?.differences?.on ?? reasonsToBeOff({ ...config, ...terms }, found, owners, tx).length === 0;
}

function leftAfter(terms: UsedTerms): LeftAfter {
  const days = firstUseDays(terms);
  return {
    expiresAt: iso(terms.expiresAt),
    remainingBytes: bytesLeft(terms),
    ...(days !== null && { firstUseDays: days }),
    ...(terms.resetEvery && { resetEvery: terms.resetEvery }),
  };
}

/** Takes the panel's side of the terms, because that is what the customer really has. */
function warningsOf(before: UsedTerms, after: UsedTerms, isOn: boolean, now: number): QuoteWarning[] {
  const leftOf = (terms: UsedTerms) => ({ time: timeLeft(terms, now), bytes: bytesLeft(terms) ?? Infinity });
  const had = leftOf(before);
  const has = leftOf(after);
  const gains = has.time > had.time || has.bytes > had.bytes || after.planId !== before.planId;
  const found = [
    (!isOn || has.time === 0) && 'stays_off',
    has.time < had.time && 'loses_days',
    had.time > 0 && has.bytes < had.bytes && 'loses_traffic',
    had.time > 0 && before.resetEvery !== null && after.resetEvery === null && 'loses_schedule',
    !gains && 'gains_nothing',
  ] as const;
  return found.flatMap((warning) => warning || []);
}

/** What a purchase would leave the config with. */
export async function quoteChange(
  tx: Tx,
  config: Config,
  change: TermsChange,
  price: number,
): Promise<TermsQuote> {
  const home = await homeOf(tx.db, config);
  refuseIfMissing(config, home);
  const before = await sidesAfter(tx, config);
  const after = applyToSides(before, change, tx.now, tx.book.zone);
  const [inBooks, onPanel] = [leftAfter(after.books), leftAfter(after.panel)];
  const isCutByPanel = bytesLeft(after.panel) === 0 && Boolean(home?.confirmed?.limitBytes);
  const warnings = warningsOf(
    before.panel,
    after.panel,
    !isCutByPanel && (await isOnWith(tx, config, home, after.books)),
    tx.now,
  );
  return {
    price,
    ...inBooks,
    ...(JSON.stringify(onPanel) !== JSON.stringify(inBooks) && { onPanel }),
    ...(warnings.length > 0 && { warnings }),
  };
}
