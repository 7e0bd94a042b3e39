import { Button, Text } from '@mantine/core';
import { IconListCheck, IconTag } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { asciiDigits } from '../../../contract/numbers.ts';
import { useRead, type RowOf } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { AllowedPlansDialog } from './AllowedPlansDialog.tsx';
import { useOfferColumns, useTermColumns } from './columns.tsx';
import { PriceEditor, useOriginText } from './PriceEditor.tsx';
import { useText } from './strings.ts';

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
