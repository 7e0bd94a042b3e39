// What the owner has chosen so far, and what follows from it.
import { useForm } from '@mantine/form';
import type { Input } from '../../../contract/methods.ts';
import {
  termsKey,
  type CommonTerms,
  type Survey,
  type SurveyGroup,
  type Tie,
} from '../../../contract/methods/billing-setup.ts';
import type { WhenUnpaid } from '../../../contract/methods/links.ts';
import { useLimitsText } from '../../features/limits/wording.ts';
import { useText } from './strings.ts';

const PROPOSED_PLANS = 6;

export interface Choice extends Pick<SurveyGroup, 'reseller' | 'newReseller'> {
  group: SurveyGroup;
  isTicked: boolean;
}

interface Values {
  tie: Tie;
  /** One for each group of the survey. */
  choices: Choice[];
  /** Null until the owner says. */
  takeOverRest: boolean | null;
  /** By `termsKey`. */
  prices: Record<string, number | null>;
  pricePerGb: number | null;
  pricePerAllottedGb: number | null;
  creditLimit: number | null;
  whenUnpaid: WhenUnpaid;
}

export const kindOf = ({ reseller, newReseller }: Choice) => (reseller ?? newReseller).kind;
const isCovered = ({ isTicked, group }: Choice) => isTicked || group.linkId !== null;
const sum = (counts: { users: number }[]) => counts.reduce((total, { users }) => total + users, 0);

/** The ways of grouping that have someone to bill, the most exact first. */
export const tiesOf = ({ groups }: Survey) => [
  ...new Set(groups.filter(({ isOwn }) => !isOwn).map(({ tie }) => tie)),
];

/** An admin is somebody. An inbound or a prefix may be nobody's, unless a reseller is known for it. */
function proposed(group: SurveyGroup): Choice {
  const { tie, isOwn, linkId, reseller, newReseller } = group;
  const isTicked = linkId === null && !isOwn && (tie === 'admin' || reseller !== null);
  return { group, reseller, newReseller, isTicked };
}

/** Terms that one user has alone are proposed only when there are no others. */
function commonestOf(choices: Choice[]): CommonTerms[] {
  const merged = new Map<string, CommonTerms>();
  for (const terms of choices.flatMap(({ group }) => group.terms)) {
    const known = merged.get(termsKey(terms));
    merged.set(termsKey(terms), known ? { ...known, users: known.users + terms.users } : terms);
  }
  const all = [...merged.values()].toSorted((a, b) => b.users - a.users);
  const shared = all.filter(({ users }) => users > 1);
  return (shared.length > 0 ? shared : all).slice(0, PROPOSED_PLANS);
}

export function useDraft(survey: Survey) {
  const t = useText();
  const limits = useLimitsText();
  const form = useForm<Values>({
    initialValues: {
      tie: tiesOf(survey)[0] ?? 'prefix',
      choices: survey.groups.toSorted((a, b) => Number(a.isOwn) - Number(b.isOwn)).map(proposed),
      takeOverRest: null,
      prices: {},
      pricePerGb: null,
      pricePerAllottedGb: null,
      creditLimit: null,
      whenUnpaid: 'notify',
    },
  });
  const { tie, choices, prices } = form.values;
  const shown = choices.filter(({ group }) => group.tie === tie);
  const ticked = shown.filter(({ isTicked }) => isTicked);
  const byPlan = ticked.filter((choice) => kindOf(choice) === 'plan');
  const covered = shown.filter(isCovered).map(({ group }) => ({ users: group.users - sum(group.owners) }));
  const hasRest = survey.users - survey.configs !== sum(covered);
  // Users of an admin that was left out are probably not the owner's.
  const restIsOwn = tie === 'admin' && shown.every((choice) => isCovered(choice) || choice.group.isOwn);

  function nameOf(terms: CommonTerms) {
    const days = limits.days(terms.days);
    const length = terms.startsOnFirstUse ? limits.fromFirstUse(days) : days;
    // The name is stored, so it does without the marks that keep a sentence in order.
    return t('prices.planName', { traffic: limits.allowance(terms), length }).replace(
      /\p{Bidi_Control}/gu,
      '',
    );
  }

  return {
    form,
    survey,
    shown,
    ticked,
    byPlan,
    added: ticked.filter(({ reseller }) => reseller === null),
    hasRest,
    takeOverRest: hasRest && (form.values.takeOverRest ?? restIsOwn),
    plans: commonestOf(byPlan).map((terms) => ({
      terms,
      key: termsKey(terms),
      name: nameOf(terms),
      price: prices[termsKey(terms)] ?? null,
    })),
    choose: (choice: Choice, change: Partial<Choice>) =>
      form.setFieldValue('choices', (all) =>
        all.map((each) => (each.group === choice.group ? { ...each, ...change } : each)),
      ),
  };
}

export type Draft = ReturnType<typeof useDraft>;

export function inputOf({
  form,
  ticked,
  plans,
  takeOverRest,
}: Draft): Omit<Input<'billing.setUp'>, 'panelId'> {
  const { pricePerGb, pricePerAllottedGb, creditLimit, whenUnpaid } = form.values;
  const toAdd = ({ newReseller }: Choice) => ({
    ...newReseller,
    creditLimit: creditLimit ?? undefined,
    ...(newReseller.kind === 'metered'
      ? { pricePerGb: pricePerGb ?? undefined }
      : { pricePerAllottedGb: pricePerAllottedGb ?? undefined }),
  });
  return {
    plans: plans.flatMap(({ name, price, terms: { users: _users, ...terms } }) =>
      price === null ? [] : { name, price, ...terms },
    ),
    links: ticked.map((choice) => ({
      [choice.group.tie]: choice.group.value,
      ...(choice.reseller ? { resellerId: choice.reseller.id } : { reseller: toAdd(choice) }),
    })),
    whenUnpaid,
    takeOverRest,
  };
}
