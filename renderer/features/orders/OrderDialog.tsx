import { Button, SimpleGrid } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPlus } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import { MAX_AMOUNT } from '../../../contract/money.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ErrorAlert } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { CommentField, OwnerField } from '../configs/fields.tsx';
import { usePlacedOffers } from '../configs/offers.ts';
import { NoOffers, PlanSelect } from '../configs/PlanSelect.tsx';
import { Quote } from '../configs/Quote.tsx';
import { useTermsText } from '../plans/terms.ts';
import { useText } from './strings.ts';

interface Values {
  resellerId: number | null;
  planId: string | null;
  quantity: number | null;
  comment: string;
}

function OrderDialog({ resellerId, onPlaced }: { resellerId?: number; onPlaced: (id: number) => unknown }) {
  const t = useText();
  const format = useFormat();
  const termsText = useTermsText();
  const { reseller: caller } = useSession();
  const form = useForm<Values>({
    initialValues: { resellerId: resellerId ?? null, planId: null, quantity: null, comment: '' },
  });
  const { values } = form;
  const payerId = values.resellerId ?? caller?.id ?? null;
  const limits = useRead('orders.limits', {}).data;
  const { offers, offer, placement, hasNone, error } = usePlacedOffers(payerId, values.planId);
  const quantity = values.quantity ?? 0;
  const price = (offer?.price ?? 0) * quantity;
  const total = offer && quantity > 0 && price <= MAX_AMOUNT ? price : undefined;

  async function place(requestId: string) {
    const { id } = await send('orders.create', {
      resellerId: payerId ?? undefined,
      planId: offer?.id ?? 0,
      ...placement.input,
      quantity,
      comment: values.comment,
      expectedPrice: total,
      requestId,
    });
    onPlaced(id);
  }

  return (
    <FormDialog
      title={t('place.action')}
      submitLabel={
        total === undefined
          ? t('place.submit')
          : t('place.submitFor', { count: quantity, price: format.money(total) })
      }
      size={500}
      form={form}
      onSubmit={place}
    >
      {error && <ErrorAlert error={error} />}
      <OwnerField {...form.getInputProps('resellerId')} />
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <PlanSelect
          offers={offers}
          comboboxProps={{ width: 310, position: 'bottom-start' }}
          description={hasNone && <NoOffers payerId={payerId} />}
          {...form.getInputProps('planId')}
          value={offer ? String(offer.id) : null}
        />
        <NumberField
          label={t('fields.quantity')}
          description={limits && t('place.most', { count: limits.maxQuantity })}
          required
          {...form.getInputProps('quantity')}
        />
      </SimpleGrid>
      {placement.fields}
      <CommentField placeholder="" {...form.getInputProps('comment')} />
      {offer && total !== undefined && (
        <Quote
          price={total}
          priceLabel={t('fields.total')}
          payerId={payerId}
          isOnPanel={placement.input.panelId !== undefined}
          terms={[
            [t('place.each'), termsText.summary(offer)],
            [t('fields.unitPrice'), format.money(offer.price)],
          ]}
        />
      )}
    </FormDialog>
  );
}

export function OrderButton({ resellerId, variant }: { resellerId?: number; variant?: 'default' }) {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const navigate = useNavigate();
  if (!can('configs.create')) return null;
  const dialog = <OrderDialog resellerId={resellerId} onPlaced={(id) => navigate(`/orders/${id}`)} />;
  return (
    <Button variant={variant} leftSection={<IconPlus size={15} />} onClick={() => openDialog(dialog)}>
      {t('place.action')}
    </Button>
  );
}
