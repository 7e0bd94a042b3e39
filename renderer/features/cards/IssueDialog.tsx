import { Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPlus } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import { cardMethods, MAX_CARDS } from '../../../contract/methods/cards.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ErrorAlert } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { OwnerField } from '../configs/fields.tsx';
import { useOffers } from '../configs/offers.ts';
import { NoOffers, PlanSelect } from '../configs/PlanSelect.tsx';
import { Quote } from '../configs/Quote.tsx';
import { useTermsText } from '../plans/terms.ts';
import { useText } from './strings.ts';

interface Values {
  resellerId: number | null;
  planId: string | null;
  quantity: number | null;
  note: string;
}

function IssueDialog() {
  const t = useText();
  const format = useFormat();
  const navigate = useNavigate();
  const { summary } = useTermsText();
  const { reseller: caller } = useSession();
  const form = useForm<Values>({
    initialValues: { resellerId: null, planId: null, quantity: 10, note: '' },
    validate: {
      quantity: (count) => ((count ?? 0) > MAX_CARDS ? t('issue.tooMany', { max: MAX_CARDS }) : null),
    },
  });
  const payerId = form.values.resellerId ?? caller?.id ?? null;
  const quantity = Math.min(form.values.quantity ?? 0, MAX_CARDS);
  const { offers, offer, hasNone, error } = useOffers(payerId, form.values.planId);

  async function issue(requestId: string) {
    const { id } = await send('cards.issue', {
      resellerId: payerId ?? undefined,
      planId: offer?.id ?? 0,
      expectedPrice: offer?.price,
      quantity,
      note: form.values.note,
      requestId,
    });
    void navigate(`/cards/${id}`);
  }

  return (
    <FormDialog
      title={t('issue.action')}
      submitLabel={t('issue.action')}
      size={500}
      form={form}
      onSubmit={issue}
    >
      {error && <ErrorAlert error={error} />}
      <OwnerField {...form.getInputProps('resellerId')} />
      <PlanSelect
        offers={offers}
        description={hasNone && <NoOffers payerId={payerId} />}
        {...form.getInputProps('planId')}
        value={offer ? String(offer.id) : null}
      />
      <NumberField label={t('fields.quantity')} required positive {...form.getInputProps('quantity')} />
      <TextInput
        label={t('fields.note')}
        placeholder={t('issue.noteHint')}
        maxLength={limitsOf(cardMethods['cards.issue'], 'note').maxLength}
        {...form.getInputProps('note')}
      />
      {offer && (
        <Quote
          price={offer.price * quantity}
          priceLabel={t('issue.total')}
          payerId={payerId}
          paying={t(payerId === null ? 'issue.cash' : 'issue.held')}
          terms={[
            [t('issue.each'), summary(offer)],
            [t('fields.price'), format.money(offer.price)],
          ]}
        />
      )}
    </FormDialog>
  );
}

export function IssueButton() {
  const t = useText();
  const openDialog = useOpenDialog();
  return (
    <Button leftSection={<IconPlus size={15} />} onClick={() => openDialog(<IssueDialog />)}>
      {t('issue.action')}
    </Button>
  );
}
