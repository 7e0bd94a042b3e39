import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { holds } from '../../money/ledger/sales.ts';
import type { Config } from '../configs/config.ts';
import { timeLeft } from '../configs/terms.ts';
import { applyToSides, hasEnded, sidesOf, type Sides } from '../homes/sides.ts';
import type { Work } from './attempt.ts';
import { waitingPurchases, type Job, type SoundJob } from './job.ts';

async function isStillValid(tx: Tx, { change, holdId, createdAt }: SoundJob, sides: Sides): Promise<boolean> {
  const { planId, trial, trafficBytes } = sides.books;
  const wasPricedOnPlan = async () => holdId === null || (await tx.db.get(holds, holdId)).planId === planId;
  switch (change?.kind) {
    case 'renew':
      return planId === change.plan.id && !trial;
    case 'start':
      // A card starts another plan only once the old one has ended.
      return change.exchange !== undefined || trial || timeLeft(sides.books, createdAt) === 0;
    case 'add_traffic':
      return trafficBytes !== null && !trial && !hasEnded(sides, createdAt) && wasPricedOnPlan();
    case 'reset':
      return wasPricedOnPlan();
    case 'extend':
    case 'set':
    case undefined:
      return true;
  }
}

/** Why a purchase cannot be made on these terms, if it was priced on others. */
export async function obstacleTo(
  tx: Tx,
  { username }: Config,
  job: SoundJob,
  sides: Sides,
): Promise<Phrase | null> {
  return (await isStillValid(tx, job, sides)) ? null : phrase('outbox.pricedOnOtherTerms', { username });
}

/** The first waiting purchase that depended on one that was refused or cancelled, and why it cannot go on. */
export async function firstStranded(tx: Tx, { config, home }: Work<Job>) {
  let sides = sidesOf(config, home);
  for (const job of await waitingPurchases(tx, config)) {
    const why = job.sent ? null : await obstacleTo(tx, config, job, sides);
    if (why) return { job, why };
    if (job.change) sides = applyToSides(sides, job.change, tx.now, tx.book.zone);
  }
  return undefined;
}
