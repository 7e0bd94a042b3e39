// The requests that create and change a user, which Marzban and PasarGuard word alike but for the expiry.
import { phrase } from '../../../contract/phrases/phrase.ts';
import { parseJson } from '../../platform/http/json.ts';
import type { Term, UserChange, WantedUser } from '../adapter.ts';
import { allowanceFields } from '../http/fastapi.ts';
import { PanelError } from '../panel-error.ts';
import { limitFrom } from '../quantities.ts';
import { ENDLESS_SECONDS, secondsOf, termIn } from '../terms.ts';
import { type FamilyUser, plan, termOf } from './family.ts';

type ExpiryWording = (time: number) => string | number;

export function creationFields(wanted: WantedUser, word: ExpiryWording): object {
  const { username, marker: note, firstUseMs } = wanted;
  const term =
    firstUseMs === null
      ? expiryField(wanted, word)
      : { status: 'on_hold', on_hold_expire_duration: secondsOf(firstUseMs) };
  return { username, note, ...allowanceFields(wanted), ...term };
}

/** Repeats as little as it can of what was read, since someone else may be changing the user too. */
export function changeFields(user: FamilyUser, change: UserChange, word: ExpiryWording, now: number): object {
  const given = termIn(change);
  const term = given ?? termOf(user);
  const fields = { ...allowanceFields(change), next_plan: nextPlanFor(user, change) };
  const hold = { on_hold_expire_duration: durationFor(term, user, now) };
  const running = user.status === 'active' || user.status === 'on_hold';
  if (change.enabled && running && !given) return user.status === 'active' ? { ...fields, ...hold } : fields;

  // A user on hold can carry an old expiry, which would count once it is switched off.
  const expiry = given || user.status === 'on_hold' ? expiryField(term, word) : {};
  if (!change.enabled) return { ...fields, ...hold, ...expiry, status: 'disabled' };
  // With the limit and expiry beside it, the panel works out the true status instead of taking ours.
  const limit = running ? null : limitFrom(user.data_limit);
  return {
    ...(limit !== null && { data_limit: limit }),
    ...fields,
    ...hold,
    ...(term.expiresAt === null ? expiry : expiryField(term, word)),
    status: term.firstUseMs === null ? 'active' : 'on_hold',
  };
}

/** Zero clears the expiry, where null would leave it unchanged. */
function expiryField({ expiresAt }: Term, word: ExpiryWording): object {
  return { expire: expiresAt === null ? 0 : word(expiresAt) };
}

/**
 * The `on_hold_expire_duration` that goes with a term. No request clears an earlier one, and it would take
 * effect again when the user is next switched off and on. So it is made to give what the new term gives.
 */
function durationFor(term: Term, user: FamilyUser, now: number): number | undefined {
  if (term.firstUseMs !== null) return secondsOf(term.firstUseMs);
  if (!user.on_hold_expire_duration) return undefined;
  if (term.expiresAt === null) return ENDLESS_SECONDS;
  return Math.min(Math.max(secondsOf(term.expiresAt - now), 1), ENDLESS_SECONDS);
}

/** A change that leaves the next plan out deletes it. */
function nextPlanFor(user: FamilyUser, { nextPlan }: UserChange): object | undefined {
  if (user.next_plan || nextPlan === undefined) return user.next_plan ?? undefined;
  const earlier = plan.safeParse(parseJson(nextPlan)).data;
  if (earlier) return earlier;
  throw new PanelError('refused', phrase('panels.strangeNextPlan'));
}
