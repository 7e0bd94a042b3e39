import { Anchor, Button, SimpleGrid } from '@mantine/core';
import { IconTicket } from '@tabler/icons-react';
import { useState } from 'react';
import { Link, useParams } from 'react-router';
import { cardState, type CardBatchView, type CardState } from '../../../contract/methods/cards.ts';
import { useRead } from '../../base/api/client.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { Ltr, Money, StatCard, StatusBadge, type Tone } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { SelectFilter } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useTermsText } from '../plans/terms.ts';
import { useCardActions } from './actions.tsx';
import { useText } from './strings.ts';

const tones: Record<CardState, Tone> = {
  unused: 'info',
  redeeming: 'warning',
  used: 'good',
  void: 'neutral',
};

function useColumns(): ColumnsOf<'cards.list'> {
  const t = useText();
  const format = useFormat();
  return [
    {
      id: 'card',
      header: t('fields.card'),
      grow: true,
      cell: ({ id }) => t('number', { id }),
      csv: ({ id }) => id,
    },
    {
      id: 'state',
      header: t('fields.state'),
      cell: ({ state }) => <StatusBadge tone={tones[state]}>{t(`states.${state}`)}</StatusBadge>,
      csv: ({ state }) => t(`states.${state}`),
    },
    {
      id: 'config',
      header: t('fields.config'),
      cell: ({ configId, configUsername }) =>
        configId !== null && (
          <Anchor component={Link} to={`/configs?open=${configId}`}>
            <Ltr>{configUsername}</Ltr>
          </Anchor>
        ),
      csv: ({ configUsername }) => configUsername,
    },
    {
      id: 'usedAt',
      header: t('fields.usedAt'),
      visibleFrom: 'sm',
      cell: ({ usedAt }) => usedAt && format.dateTime(usedAt),
      csv: ({ usedAt }) => usedAt && format.plainDateTime(usedAt),
    },
  ];
}

function Batch({ batch }: { batch: CardBatchView }) {
  const { id, plan, counts, resellerName, note } = batch;
  const t = useText();
  const format = useFormat();
  const { summary } = useTermsText();
  const { ofBatch, ofCard } = useCardActions();
  const { print, voidAll } = ofBatch(batch);
  const [state, setState] = useState<CardState>();
  const states = cardState.options.map((value) => ({ value, label: t(`states.${value}`) }));
  return (
    <>
      <PageHeader
        title={t('batch', { id })}
        description={format.series(resellerName, plan.name, summary(plan), note)}
      >
        <ActionMenu actions={[voidAll]} outlined />
        {print && (
          <Button leftSection={<print.icon size={15} />} onClick={print.onClick}>
            {print.label}
          </Button>
        )}
      </PageHeader>
      <SimpleGrid cols={{ base: 2, md: 4 }} spacing="sm" mb="sm">
        <StatCard label={t('states.unused')}>
          {t('ofQuantity', { count: counts.unused, quantity: batch.quantity })}
        </StatCard>
        <StatCard label={t('states.used')}>{format.number(counts.used)}</StatCard>
        <StatCard label={t('fields.price')}>
          <Money amount={plan.price} />
        </StatCard>
        <StatCard label={t('fields.held')}>
          <Money amount={batch.held} />
        </StatCard>
      </SimpleGrid>
      <DataTable
        method="cards.list"
        input={{ batchId: id, state }}
        columns={useColumns()}
        filters={<SelectFilter label={t('anyState')} options={states} value={state} onChange={setState} />}
        isFiltered={state !== undefined}
        exportName={`cards-${id}`}
        empty={{ icon: IconTicket, title: t('emptyTitle') }}
        rowActions={ofCard}
      />
    </>
  );
}

export default function BatchPage() {
  const query = useRead('cards.getBatch', { id: Number(useParams().id) });
  return <Loaded query={query}>{(batch) => <Batch batch={batch} />}</Loaded>;
}
