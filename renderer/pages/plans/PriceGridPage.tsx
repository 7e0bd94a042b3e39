import { Anchor, Button, Pagination, Paper, Text } from '@mantine/core';
import { IconPlus, IconTag, IconUsers } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'react-router';
import type { PlanView } from '../../../contract/methods/plans.ts';
import { useRead, type RowOf } from '../../base/api/client.ts';
import { EmptyState, Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useMoneyColumn, type Column } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { PriceEditor } from '../../features/plans/PriceEditor.tsx';
import { useText } from '../../features/plans/strings.ts';

const PLANS_PER_PAGE = 8;
type Row = RowOf<'plans.grid'>;

function useColumns(plans: PlanView[]): ColumnsOf<'plans.grid'> {
  const t = useText();
  const money = useMoneyColumn();
  const columnOf = (plan: PlanView): Column<Row, never> => {
    const cellOf = ({ cells }: Row) => cells.find(({ planId }) => planId === plan.id);
    const hasNamesake = plans.some(({ id, name }) => name === plan.name && id !== plan.id);
    return {
      ...money(
        `plan-${plan.id}`,
        hasNamesake ? `${plan.name} #${plan.id}` : plan.name,
        (row: Row) => cellOf(row)?.price ?? null,
      ),
      cell(reseller) {
        const cell = cellOf(reseller);
        return cell && <PriceEditor reseller={reseller} plan={plan} cell={cell} />;
      },
    };
  };
  return [
    {
      id: 'reseller',
      header: t('prices.reseller'),
      grow: true,
      cell: ({ id, name, parentName }) => (
        <>
          <Anchor component={Link} to={`/resellers/${id}?tab=prices`} fw={500} c="inherit" title={name}>
            {name}
          </Anchor>
          <Text size="xs" c="dimmed" truncate>
            {parentName !== null && t('prices.under', { name: parentName })}
          </Text>
        </>
      ),
      csv: ({ name }) => name,
    },
    ...plans.map(columnOf),
  ];
}

function Grid({ plans }: { plans: PlanView[] }) {
  const t = useText();
  return (
    <DataTable
      method="plans.grid"
      input={{ planIds: plans.map(({ id }) => id) }}
      columns={useColumns(plans)}
      searchLabel={t('prices.search')}
      exportName="prices"
      empty={{ icon: IconUsers, title: t('prices.noResellers'), hint: t('prices.noResellersHint') }}
    />
  );
}

export default function PriceGridPage() {
  const t = useText();
  const [page, setPage] = useState(1);
  const input = { limit: PLANS_PER_PAGE, offset: (page - 1) * PLANS_PER_PAGE };
  const query = useRead('plans.list', input, { keepPrevious: true });
  const pages = Math.ceil((query.data?.total ?? 0) / PLANS_PER_PAGE);
  return (
    <>
      <PageHeader title={t('prices.grid')} description={t('prices.gridDescription')}>
        {pages > 1 && (
          <>
            <Text c="dimmed">{t('prices.morePlans')}</Text>
            <Pagination size="sm" withControls={false} total={pages} value={page} onChange={setPage} />
          </>
        )}
        <Button variant="default" component={Link} to="/plans" leftSection={<IconTag size={15} />}>
          {t('title')}
        </Button>
      </PageHeader>
      <Loaded query={query}>
        {({ items, total }) =>
          total === 0 ? (
            <Paper withBorder>
              <EmptyState
                icon={IconTag}
                title={t('emptyTitle')}
                hint={t('emptyHint')}
                action={
                  <Button component={Link} to="/plans?add" leftSection={<IconPlus size={15} />}>
                    {t('actions.add')}
                  </Button>
                }
              />
            </Paper>
          ) : (
            <Grid plans={items} />
          )
        }
      </Loaded>
    </>
  );
}
