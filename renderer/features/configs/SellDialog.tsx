import { Button, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPlus } from '@tabler/icons-react';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ErrorAlert } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { useFormat } from '../../base/text/format.ts';
import { CustomerPicker } from '../customers/CustomerPicker.tsx';
import { useTermsText } from '../plans/terms.ts';
import { CommentField, OwnerField } from './fields.tsx';
import { usePlacedOffers } from './offers.ts';
import { NoOffers, PlanSelect } from './PlanSelect.tsx';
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

export function SellDialog({ resellerId, planId, customerId, onSold }: SellDialogProps) {
  const t = useText();
  const format = useFormat();
  const termsText = useTermsText();
  const { can, reseller: caller } = useSession();
  const form = useForm<Values>({
    initialValues: {
      resellerId: resellerId ?? null,
      planId: planId === undefined ? null : String(planId),
      customerId: customerId ?? null,
      comment: '',
    },
  });
  const payerId = form.values.resellerId ?? caller?.id ?? null;
  const { offers, offer, placement, hasNone, error } = usePlacedOffers(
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
      <OwnerField {...form.getInputProps('resellerId')} />
      <PlanSelect
        offers={offers}
        description={hasNone && <NoOffers payerId={payerId} />}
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
      <CommentField {...form.getInputProps('comment')} />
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
