import { Button, Paper, Select, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPlus } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import { MAX_PAGE } from '../../contract/fields.ts';
import { MAX_CARDS } from '../../contract/methods/cards.ts';
import { send, useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { useOpenDialog } from '../components/dialogs.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { NumberField } from '../components/quantity-inputs.tsx';
import { ResellerPicker } from '../components/ResellerPicker.tsx';
import { useTermsText } from '../plans/terms.ts';
import { useFormat } from '../text/format.ts';
import { useText } from './strings.ts';

interface Values {
  resellerId: number | null;
  planId: string | null;
  quantity: number | null;
  note: string;
}

function Cost({ price, total, payerId }: { price: number; total: number; payerId?: number }) {
  const t = useText();
  const { money } = useFormat();
  const payer = useRead('resellers.get', payerId === undefined ? null : { id: payerId }).data;
  return (
    <Paper bg="var(--tint)" px="sm" py="xs" withBorder aria-live="polite">
      <Text>{t(payerId ? 'issue.held' : 'issue.cash', { price: money(price), total: money(total) })}</Text>
      {payer && (
        <Text size="xs" mt={2} c={total > payer.spendable ? 'var(--bad)' : 'dimmed'}>
          {t('issue.available', { name: payer.name, amount: money(payer.spendable) })}
        </Text>
      )}
    </Paper>
  );
}

function IssueDialog() {
  const t = useText();
  const navigate = useNavigate();
  const { summary } = useTermsText();
  const { can, reseller: caller } = useSession();
  const form = useForm<Values>({
    initialValues: { resellerId: caller?.id ?? null, planId: null, quantity: 10, note: '' },
    validate: {
      quantity: (count) => ((count ?? 0) > MAX_CARDS ? t('issue.tooMany', { max: MAX_CARDS }) : null),
    },
  });
  const resellerId = form.values.resellerId ?? caller?.id;
  const quantity = Math.min(form.values.quantity ?? 0, MAX_CARDS);
  const offered = useRead('plans.offers', { resellerId, limit: MAX_PAGE });
  const offers = offered.data?.items.filter(({ trial }) => !trial) ?? [];
  const offer = offers.find(({ id }) => String(id) === form.values.planId);

  async function issue(requestId: string) {
    if (!offer) return;
    const input = { planId: offer.id, expectedPrice: offer.price, note: form.values.note };
    const { id } = await send('cards.issue', { ...input, resellerId, quantity, requestId });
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
      {can('resellers.view') && (
        <ResellerPicker
          label={t('fields.reseller')}
          placeholder={t('issue.self')}
          {...form.getInputProps('resellerId')}
        />
      )}
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <Select
          label={t('fields.plan')}
          placeholder={t('issue.choosePlan')}
          required
          data-autofocus
          description={
            offer ? summary(offer) : offered.isSuccess && offers.length === 0 && t('issue.noPlans')
          }
          data={offers.map(({ id, name }) => ({ value: String(id), label: name }))}
          {...form.getInputProps('planId')}
          value={offer ? String(offer.id) : null}
        />
        <NumberField label={t('fields.quantity')} required positive {...form.getInputProps('quantity')} />
      </SimpleGrid>
      <TextInput
        label={t('fields.note')}
        placeholder={t('issue.noteHint')}
        maxLength={200}
        {...form.getInputProps('note')}
      />
      {offer && <Cost price={offer.price} total={offer.price * quantity} payerId={resellerId} />}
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
