import { Button, Stack, Text } from '@mantine/core';
import { IconCheck, IconCoin, IconCoinOff } from '@tabler/icons-react';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { UnbilledView } from '../../../contract/methods/links.ts';
import { useRead } from '../../base/api/client.ts';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { SelectFilter } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { Change, Username } from './Change.tsx';
import { FallQuestions } from './FallQuestions.tsx';
import { useText } from './strings.ts';
import { useSettle, useSettleAlike } from './use-settle.tsx';

const actions = [
  { name: 'charge', icon: IconCoin, waive: false },
  { name: 'waive', icon: IconCoinOff, waive: true },
] as const;

function SettleAlikeButton({ row }: { row: UnbilledView }) {
  const t = useText();
  const settle = useSettleAlike(row);
  return (
    <Button
      variant="light"
      size="compact-xs"
      mt={4}
      loading={settle.isPending}
      onClick={() => settle.mutate()}
    >
      {t('settleAlike', { count: row.alike })}
    </Button>
  );
}

function useColumns(): ColumnsOf<'unbilled.list'> {
  const t = useText();
  const format = useFormat();
  return [
    {
      id: 'user',
      header: t('fields.user'),
      width: 220,
      cell: (row) => (
        <>
          <Text fw={500} truncate maw={220}>
            <Username row={row} />
          </Text>
          <Text size="xs" c="dimmed" truncate maw={220}>
            {format.series(row.resellerName, row.panelName)}
          </Text>
        </>
      ),
    },
    {
      id: 'change',
      header: t('fields.change'),
      wraps: true,
      width: '100%',
      cell: (row) => (
        <>
          <Change rows={[row]} />
          {row.alike > 1 && <SettleAlikeButton row={row} />}
        </>
      ),
    },
    {
      id: 'seen',
      header: t('fields.seen'),
      visibleFrom: 'sm',
      cell: (row) => <span title={format.dateTime(row.seenAt)}>{format.date(row.seenAt)}</span>,
    },
  ];
}

export default function ToBillPage() {
  const t = useText();
  const url = useUrlState();
  const settle = useSettle();
  const [resellerId, panelId] = [url.getId('reseller'), url.getId('panel')];
  const panels = useRead('panels.list', { limit: MAX_PAGE }).data?.items ?? [];
  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />
      <Stack gap="sm">
        <FallQuestions />
        <DataTable
          method="unbilled.list"
          input={{ resellerId, panelId }}
          columns={useColumns()}
          isFiltered={(resellerId ?? panelId) !== undefined}
          filters={
            <>
              <ResellerPicker
                w={180}
                placeholder={t('anyReseller')}
                aria-label={t('fields.reseller')}
                value={resellerId}
                onChange={(reseller) => url.set({ reseller })}
              />
              <SelectFilter
                label={t('anyPanel')}
                options={panels.map(({ id, name }) => ({ value: id, label: name }))}
                value={panelId}
                onChange={(panel) => url.set({ panel })}
              />
            </>
          }
          empty={{ icon: IconCheck, title: t('emptyTitle'), hint: t('emptyHint') }}
          onOpen={(row) => settle([row])}
          rowActions={(row) =>
            actions.map(({ name, icon, waive }) => ({
              label: t(name, { count: 1 }),
              icon,
              onClick: () => settle([row], { waive }),
            }))
          }
          renderBulkActions={(rows, onDone) =>
            actions.map(({ name, icon: Glyph, waive }) => (
              <Button
                key={name}
                variant="default"
                leftSection={<Glyph size={15} />}
                onClick={() => settle(rows, { waive, onDone })}
              >
                {t(name, { count: 1 })}
              </Button>
            ))
          }
        />
        <Text size="xs" c="dimmed">
          {t('whoever')}
        </Text>
      </Stack>
    </>
  );
}
