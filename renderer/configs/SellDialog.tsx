import { Anchor, Button, Select, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPlus } from '@tabler/icons-react';
import { Link } from 'react-router';
import { MAX_PAGE } from '../../contract/fields.ts';
import { comment } from '../../contract/methods/configs.ts';
import { send, useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { useCloseDialog, useOpenDialog } from '../components/dialogs.tsx';
import { ErrorAlert } from '../components/feedback.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { ResellerPicker } from '../components/ResellerPicker.tsx';
import { useUrlState } from '../components/url-state.ts';
import { CustomerPicker } from '../customers/CustomerPicker.tsx';
import { isBooksOnly, useTermsText } from '../plans/terms.ts';
import { useFormat } from '../text/format.ts';
import { usePlacement } from './placement.tsx';
import { usePlanOptions } from './plan-options.tsx';
import { Quote } from './Quote.tsx';
import { useText } from './strings.ts';

interface Values {
  resellerId: number | null;
  planId: string | null;
  customerId: number | null;
  comment: string;
}

interface SellDialogProps {
  resellerId?: number;
  planId?: number;
  customerId?: number;
  onSold: (configId: number) => void;
}

/** The plans on offer to a buyer, the chosen one, and where its configs go. */
export function useOffer(payerId: number | null, planId: string | null, withTrials: boolean) {
  const offered = useRead('plans.offers', { resellerId: payerId ?? undefined, limit: MAX_PAGE });
  const offers = offered.data?.items.filter(({ trial }) => withTrials || !trial) ?? [];
  const chosen = offers.find(({ id }) => offers.length === 1 || String(id) === planId);
  const placement = usePlacement(payerId, chosen !== undefined && isBooksOnly(chosen));
  const isLoaded = offered.isSuccess && placement.isLoaded;
  return {
    offers,
    offer: isLoaded ? chosen : undefined,
    placement,
    isLoaded,
    error: offered.error ?? placement.error,
  };
}

function NoOffers({ isForReseller }: { isForReseller: boolean }) {
  const t = useText();
  const { isOperator } = useSession();
  const close = useCloseDialog();
  if (!isOperator) return t('sell.noOffersForYou');
  return (
    <>
      {t(isForReseller ? 'sell.noOffers' : 'sell.noPlans')}{' '}
      <Anchor component={Link} to="/plans" onClick={close}>
        {t('sell.openPlans')}
      </Anchor>
    </>
  );
}

export function SellDialog({ resellerId, planId, customerId, onSold }: SellDialogProps) {
  const t = useText();
  const format = useFormat();
  const termsText = useTermsText();
  const planOptions = usePlanOptions();
  const { can, reseller: caller } = useSession();
  const form = useForm<Values>({
    initialValues: {
      resellerId: resellerId ?? caller?.id ?? null,
      planId: planId === undefined ? null : String(planId),
      customerId: customerId ?? null,
      comment: '',
    },
  });
  const payerId = form.values.resellerId ?? caller?.id ?? null;
  const { offers, offer, placement, isLoaded, error } = useOffer(
    payerId,
    form.values.planId,
    can('trials.create'),
  );
  const trials = useRead(
    'configs.trialsLeft',
    offer?.trial ? { resellerId: payerId ?? undefined } : null,
  ).data;

  async function sell(requestId: string) {
    const sold = await send('configs.create', {
      requestId,
      resellerId: payerId ?? undefined,
      planId: offer?.id,
      expectedPrice: offer?.price,
      ...placement.input,
      customerId: form.values.customerId ?? undefined,
      comment: form.values.comment,
    });
    onSold(sold.id);
  }

  return (
    <FormDialog
      title={t('sell.action')}
      submitLabel={offer ? t('sell.submitFor', { price: format.money(offer.price) }) : t('sell.submit')}
      size={500}
      form={form}
      onSubmit={sell}
    >
      {error && <ErrorAlert error={error} />}
      {can('resellers.view') && (
        <ResellerPicker
          label={t('fields.reseller')}
          placeholder={t('sell.self')}
          {...form.getInputProps('resellerId')}
        />
      )}
      <Select
        label={t('fields.plan')}
        placeholder={t('sell.choosePlan')}
        required
        data-autofocus
        description={isLoaded && offers.length === 0 && <NoOffers isForReseller={payerId !== null} />}
        {...planOptions(offers)}
        {...form.getInputProps('planId')}
        value={offer ? String(offer.id) : null}
      />
      {trials && trials.left !== null && (
        <Text size="xs" mt={-6} c={trials.left === 0 ? 'var(--bad)' : 'dimmed'} role="status">
          {t('sell.trialsLeft', { left: trials.left, perDay: trials.perDay })}
        </Text>
      )}
      {placement.fields}
      <CustomerPicker ownerId={payerId} {...form.getInputProps('customerId')} />
      <TextInput
        label={t('fields.comment')}
        placeholder={t('sell.commentHint')}
        maxLength={comment.maxLength ?? undefined}
        {...form.getInputProps('comment')}
      />
      {offer && (
        <Quote
          price={offer.price}
          payerId={payerId}
          isOnPanel={placement.input.panelId !== undefined}
          terms={[[t('quote.lasts'), termsText.summary(offer)]]}
        />
      )}
    </FormDialog>
  );
}

/** Belongs on a page that shows the `ConfigTable`, whose drawer then opens on the new config. */
export function SellButton({ resellerId, variant }: { resellerId?: number; variant?: 'default' }) {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const url = useUrlState();
  if (!can('configs.create')) return null;
  const dialog = (
    <SellDialog resellerId={resellerId ?? url.getId('reseller')} onSold={(open) => url.set({ open })} />
  );
  return (
    <Button variant={variant} leftSection={<IconPlus size={15} />} onClick={() => openDialog(dialog)}>
      {t('sell.action')}
    </Button>
  );
}
