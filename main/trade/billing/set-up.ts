import { Refusal } from '../../../contract/errors.ts';
import type { Output, Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Prepared } from '../../kernel/feature.ts';
import type { Tx } from '../../kernel/tx.ts';
import { createPlan } from '../../money/plans/edit.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { checkPlanFits } from '../../service/configs/abilities.ts';
import { findPanel } from '../../service/connections/panel.ts';
import { unknownUsers } from '../../service/homes/unknown-user.ts';
import { linkFor, linksOn } from '../../service/links/link.ts';
import type { Sync } from '../../service/sync/sync.ts';
import { adoptUsers } from '../reconcile/adopt.ts';
import { createReseller } from '../resellers/create.ts';
import { linkReseller } from './links.ts';
import { everyUser, lookAt } from './look.ts';

type SetUp = Parsed<'billing.setUp'>;

/** Makes a refusal's field say which item of the input it is about. */
async function within<Result>(path: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof Refusal) || error.field === undefined || error.field === 'panelId') throw error;
    throw new Refusal(error.code, error.phrase, `${path}.${error.field}`);
  }
}

async function addPlan(tx: Tx, panelId: number, plan: SetUp['plans'][number]): Promise<number> {
  const terms = { ...plan, unlimited: plan.trafficBytes === null };
  const { id } = await createPlan(tx, { ...terms, resellerVisible: true, resellerPrice: plan.price });
  await checkPlanFits(tx, terms, { panelId });
  return id;
}

async function resellerFor(tx: Tx, { resellerId, reseller }: SetUp['links'][number]): Promise<number> {
  if (reseller && resellerId === undefined)
    return (await within('reseller', createReseller(tx, reseller))).id;
  if (!reseller && resellerId !== undefined) return resellerId;
  throw new Refusal('invalid_input', phrase('billingSetup.oneReseller'), 'resellerId');
}

async function takeOverUnlinked(tx: Tx, panelId: number, users: RemoteUser[]): Promise<number> {
  const links = await linksOn(tx.db, panelId);
  const unlinked = new Set(users.filter((user) => !linkFor(links, user)).map(({ username }) => username));
  const unknown = await tx.db.select(unknownUsers, sql`panel_id = ${panelId} AND NOT ignored`);
  const ids = unknown.filter(({ username }) => unlinked.has(username)).map(({ id }) => id);
  const matchPlans = await tx.db.exists(sql`SELECT 1 FROM plans WHERE NOT archived AND NOT trial`);
  return (await adoptUsers(tx, { panelId, rules: [{ ids, matchPlans }] })).total;
}

async function setUp(tx: Tx, input: SetUp, users: RemoteUser[] | null): Promise<Output<'billing.setUp'>> {
  const { panelId, whenUnpaid } = input;
  await findPanel(tx, panelId);
  const planIds = [];
  for (const [index, plan] of input.plans.entries())
    planIds.push(await within(`plans.${index}`, addPlan(tx, panelId, plan)));
  const links = [];
  for (const [index, wanted] of input.links.entries()) {
    const path = `links.${index}`;
    const resellerId = await within(path, resellerFor(tx, wanted));
    const { id } = await within(path, linkReseller(tx, { ...wanted, panelId, resellerId, whenUnpaid }));
    links.push({ id, resellerId });
  }
  return { planIds, links, ownUsers: users ? await takeOverUnlinked(tx, panelId, users) : 0 };
}

export function setUpBilling(sync: Sync): Prepared<SetUp, Output<'billing.setUp'>> {
  return {
    async prepare(input, books) {
      if (!input.takeOverRest) return (tx) => setUp(tx, input, null);
      // Only the panel can say which inbounds a user is on, and only a pass lists a user as unknown.
      const users = await lookAt(books, input.panelId, everyUser);
      await sync.pass(input.panelId);
      return (tx) => setUp(tx, input, users);
    },
    afterwards: ({ panelId }) => sync.pass(panelId),
  };
}
