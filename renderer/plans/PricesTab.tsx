import { Button, Checkbox, Radio, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconListCheck, IconTag } from '@tabler/icons-react';
import { MAX_PAGE } from '../../contract/fields.ts';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { send, useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { DataTable, type ColumnsOf } from '../components/DataTable.tsx';
import { useOpenDialog } from '../components/dialogs.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { useCommonText } from '../components/strings.ts';
import { useFormat } from '../text/format.ts';
import { useOfferColumns, useSharedColumns } from './columns.tsx';
import { PriceEditor, useOriginText } from './PriceEditor.tsx';
import { useText } from './strings.ts';

type Props = { reseller: ResellerView };

function AllowedPlansDialog({ reseller: { id, name }, planIds }: Props & { planIds: number[] | null }) {
  const t = useText();
  const common = useCommonText();
  const plans = useRead('plans.list', { limit: MAX_PAGE }).data?.items ?? [];
  const form = useForm({
    initialValues: { reach: planIds ? 'chosen' : 'every', planIds: planIds?.map(String) ?? [] },
  });
  const chosen = form.values.reach === 'chosen' ? form.values.planIds.map(Number) : null;
  return (
    <FormDialog
      title={t('allowed.title', { name })}
      submitLabel={common('save')}
      doneMessage={t('allowed.saved', { name })}
      form={form}
      onSubmit={(requestId) => send('plans.setAllowed', { resellerId: id, planIds: chosen, requestId })}
    >
      <Radio.Group aria-label={t('allowed.action')} {...form.getInputProps('reach')}>
        <Stack gap="xs">
          <Radio value="every" label={t('allowed.every')} data-autofocus />
          <Radio value="chosen" label={t('allowed.chosen')} description={t('allowed.chosenHint')} />
        </Stack>
      </Radio.Group>
      {chosen && (
        <Checkbox.Group aria-label={t('title')} ps={32} {...form.getInputProps('planIds')}>
          <Stack gap={6}>
            {plans.map((plan) => (
              <Checkbox key={plan.id} value={String(plan.id)} label={plan.name} />
            ))}
          </Stack>
        </Checkbox.Group>
      )}
    </FormDialog>
  );
}

function usePriceColumns(reseller: ResellerView): ColumnsOf<'plans.prices'> {
  const t = useText();
  const format = useFormat();
  const originOf = useOriginText();
  const { terms, money } = useSharedColumns();
  return [
    ...terms,
    money(t('fields.price'), (plan) => plan.price),
    {
      header: t('fields.resellerPrice'),
      numeric: true,
      cell: (plan) => <PriceEditor reseller={reseller} plan={plan} cell={plan.cell} />,
      csv: ({ cell }) => (cell.price === null ? null : { decimal: format.plainMoney(cell.price) }),
    },
    { header: t('prices.origin'), csv: (plan) => originOf({ reseller, plan, cell: plan.cell }) },
  ];
}

function EditablePrices({ reseller }: Props) {
  const t = useText();
  const openDialog = useOpenDialog();
  const planIds = useRead('plans.allowed', { resellerId: reseller.id }).data?.planIds;
  const restriction = planIds !== undefined && (
    <>
      <Button
        variant="default"
        leftSection={<IconListCheck size={15} />}
        onClick={() => openDialog(<AllowedPlansDialog reseller={reseller} planIds={planIds} />)}
      >
        {t('allowed.action')}
      </Button>
      <Text c="dimmed">
        {planIds ? t('allowed.restricted', { count: planIds.length }) : t('prices.hint')}
      </Text>
    </>
  );
  return (
    <DataTable
      method="plans.prices"
      input={{ resellerId: reseller.id }}
      columns={usePriceColumns(reseller)}
      filters={restriction}
      exportName={`prices-${reseller.username}`}
      empty={{ icon: IconTag, title: t('emptyTitle'), hint: t('emptyHint') }}
    />
  );
}

function Offers({ reseller }: Props) {
  const t = useText();
  const isOwn = useSession().reseller?.id === reseller.id;
  return (
    <DataTable
      method="plans.offers"
      input={{ resellerId: reseller.id }}
      columns={useOfferColumns(isOwn)}
      empty={{ icon: IconTag, title: t('emptyTitle'), hint: t('noOffersHint') }}
    />
  );
}

/** Only the operator sets prices, and learns of the plans that are hidden. */
export function PricesTab({ reseller }: Props) {
  return useSession().isOperator ? <EditablePrices reseller={reseller} /> : <Offers reseller={reseller} />;
}
