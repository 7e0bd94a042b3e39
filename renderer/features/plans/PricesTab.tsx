import { Button, Checkbox, Radio, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconListCheck, IconTag } from '@tabler/icons-react';
import { asciiDigits } from '../../../contract/digits.ts';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead, type RowOf } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useOfferColumns, useTermColumns } from './columns.tsx';
import { PriceEditor, useOriginText } from './PriceEditor.tsx';
import { useText } from './strings.ts';

function AllowedPlansDialog({
  reseller: { id, name },
  planIds,
}: {
  reseller: ResellerView;
  planIds: number[] | null;
}) {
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

type Props = { reseller: ResellerView };

function usePriceColumns(reseller: ResellerView): ColumnsOf<'plans.prices'> {
  const t = useText();
  const originOf = useOriginText();
  const terms = useTermColumns();
  const money = useMoneyColumn();
  return [
    ...terms,
    money('price', t('fields.price'), (plan) => plan.price),
    {
      ...money('resellerPrice', t('fields.resellerPrice'), ({ cell }: RowOf<'plans.prices'>) => cell.price),
      cell: (plan) => <PriceEditor reseller={reseller} plan={plan} cell={plan.cell} />,
    },
    {
      id: 'origin',
      header: t('prices.origin'),
      csv: (plan) => asciiDigits(originOf({ reseller, plan, cell: plan.cell })),
    },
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
