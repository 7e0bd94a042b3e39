import { useForm } from '@mantine/form';
import { useState } from 'react';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { Output } from '../../../contract/methods.ts';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useFormat } from '../../base/text/format.ts';
import { isBooksOnly } from '../plans/terms.ts';
import { PlanSelect } from './PlanSelect.tsx';
import { QuotedDialog } from './QuotedDialog.tsx';
import { useText } from './strings.ts';

/** The parts that add up to the amount due. A part that is zero is left out. */
function useSumRows(quote: Output<'configs.quotePlanChange'> | undefined): [string, string][] {
  const t = useText();
  const format = useFormat();
  if (!quote) return [];
  const parts: [string, number][] = [
    [t('changePlan.planPrice'), quote.planPrice],
    [t('changePlan.fee'), quote.fee],
    [t('changePlan.credit'), -quote.credit],
    [t('changePlan.refunded'), quote.refund],
    [t('changePlan.kept'), quote.surplus - quote.refund],
  ];
  return parts.filter(([, amount]) => amount !== 0).map(([label, amount]) => [label, format.money(amount)]);
}

export function ChangePlanDialog({ config }: { config: ConfigView }) {
  const { id, username: name, resellerId, panelId } = config;
  const t = useText();
  const form = useForm<{ planId: string | null }>({ initialValues: { planId: null } });
  const offered = useRead('plans.offers', { resellerId: resellerId ?? undefined, limit: MAX_PAGE });
  const offers = (offered.data?.items ?? []).filter(
    (offer) => !offer.trial && offer.id !== config.planId && (panelId === null || !isBooksOnly(offer)),
  );
  const planId = Number(form.values.planId);
  // A change that has been bought has no quote, so none is asked for meanwhile.
  const [isBuying, setBuying] = useState(false);
  const wish = planId && !isBuying ? { id, planId } : null;
  const { data, error } = useRead('configs.quotePlanChange', wish, { keepPrevious: isBuying });

  async function buy(agreed: { id: number; expectedPrice: number; requestId: string }) {
    setBuying(true);
    try {
      return await send('configs.changePlan', { ...agreed, planId, expectedRefund: data?.refund });
    } catch (refusal) {
      setBuying(false);
      throw refusal;
    }
  }

  return (
    <QuotedDialog
      config={config}
      title={t('changePlan.title', { name })}
      action={t('changePlan.submit')}
      doneMessage={t('changePlan.done', { name })}
      form={form}
      quote={{ data, error: offered.error ?? error }}
      rows={useSumRows(data)}
      priceLabel={t('changePlan.due')}
      buy={buy}
    >
      <PlanSelect
        offers={offers}
        label={t('changePlan.plan')}
        description={
          offered.isSuccess && offers.length === 0
            ? t('changePlan.noOffers')
            : t(config.planName === null ? 'changePlan.firstHint' : 'changePlan.hint', {
                plan: config.planName ?? '',
              })
        }
        {...form.getInputProps('planId')}
      />
    </QuotedDialog>
  );
}
