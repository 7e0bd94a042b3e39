import type { Feature } from '../../kernel/feature.ts';
import { liftUnpaid } from '../../service/links/unpaid.ts';
import type { Sync } from '../../service/sync/sync.ts';
import { explainFall, listFalls } from './falls.ts';
import { linkReseller, listLinks, unlinkReseller } from './links.ts';
import { setUpBilling } from './set-up.ts';
import { surveyPanel } from './survey.ts';
import { chargeUnbilled, evidenceOf, listUnbilled, waiveUnbilled } from './unbilled.ts';

export function billingFeature(sync: Sync) {
  const readPanel = ({ panelId }: { panelId: number }) => sync.pass(panelId);
  return {
    handlers: {
      // The users that are free are those on the panel now, so it is read before the call answers.
      'panels.link': { prepare: async (input) => (tx) => linkReseller(tx, input), afterwards: readPanel },
      'panels.unlink': unlinkReseller,
      'panels.links': listLinks,
      'panels.falls': listFalls,
      'panels.explainFall': {
        prepare: async (input) => (tx) => explainFall(tx, input),
        afterwards: readPanel,
      },
      'billing.survey': surveyPanel,
      'billing.setUp': setUpBilling(sync),
      'unbilled.list': listUnbilled,
      'unbilled.charge': chargeUnbilled,
      'unbilled.waive': waiveUnbilled,
      'ledger.evidence': evidenceOf,
    },
    beforeCommit: liftUnpaid,
  } satisfies Feature;
}
