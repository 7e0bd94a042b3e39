import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Ltr } from '../../base/components/display.tsx';
import type { ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../limits/wording.ts';
import { ConfigStatus, isMetered, useReasonText, useStatusText } from './ConfigStatus.tsx';
import { ConfigExpiry, ConfigTraffic } from './ConfigTerms.tsx';
import { fitsNoPlan, marksOf } from './marks.ts';
import { useText } from './strings.ts';

function WithCaption({ children, below }: { children: ReactNode; below: string | null }) {
  return (
    <>
      <Text component="div" truncate lh={1.35}>
        {children}
      </Text>
      <Text size="xs" c="dimmed" truncate title={below ?? undefined}>
        {below}
      </Text>
    </>
  );
}

export function useConfigColumns(): ColumnsOf<'configs.list'> {
  const t = useText();
  const format = useFormat();
  const reasonText = useReasonText();
  const statusText = useStatusText();
  const limits = useLimitsText();
  return [
    {
      id: 'config',
      header: t('fields.config'),
      sort: 'username',
      grow: true,
      cell: (row) => (
        <WithCaption below={row.comment || row.customerName}>
          <Text span fw={500} title={row.username}>
            <Ltr>{row.username}</Ltr>
          </Text>
        </WithCaption>
      ),
      csv: (row) => row.username,
    },
    { id: 'comment', header: t('fields.comment'), csv: (row) => row.comment },
    {
      id: 'reseller',
      header: t('fields.reseller'),
      grow: true,
      visibleFrom: 'sm',
      cell: (row) => (
        <WithCaption below={row.planName ?? t(fitsNoPlan(row) ? 'noPlan' : 'freeForm')}>
          {row.resellerName ?? t('own')}
        </WithCaption>
      ),
      csv: (row) => row.resellerName,
    },
    { id: 'plan', header: t('fields.plan'), csv: (row) => row.planName },
    {
      id: 'panel',
      header: t('fields.panel'),
      visibleFrom: 'lg',
      cell: (row) => (
        <Text truncate maw={140} c={row.panelName ? undefined : 'dimmed'}>
          {row.panelName ?? t('noPanel')}
        </Text>
      ),
      csv: (row) => row.panelName,
    },
    {
      id: 'usage',
      header: t('fields.usage'),
      sort: 'usedBytes',
      width: 170,
      cell: (row) =>
        row.panelId === null ? (
          <Text size="xs" c="dimmed">
            {t('notMetered')}
          </Text>
        ) : (
          isMetered(row) && <ConfigTraffic config={row} />
        ),
    },
    { id: 'usedBytes', header: t('fields.usedBytes'), csv: (row) => row.usedBytes },
    { id: 'limitBytes', header: t('fields.limitBytes'), csv: (row) => row.trafficBytes },
    {
      id: 'expires',
      header: t('fields.expires'),
      sort: 'expiresAt',
      cell: (row) => row.status !== 'failed' && <ConfigExpiry config={row} />,
      csv: (row) =>
        (row.firstUseDays ?? row.expiresAt) === null ? null : limits.end(row, format.plainDateTime),
    },
    {
      id: 'status',
      header: t('fields.status'),
      sort: 'status',
      cell: (row) => <ConfigStatus config={row} />,
      csv: statusText,
    },
    { id: 'reason', header: t('fields.reason'), csv: (row) => reasonText(row.reasons) },
    {
      id: 'marks',
      header: t('fields.marks'),
      csv: (row) =>
        marksOf(row)
          .map(({ name }) => t(`marks.${name}`))
          .join(t('separator')),
    },
    {
      id: 'resets',
      header: t('fields.resets'),
      csv: ({ resetEvery }) => resetEvery && limits.resets(resetEvery),
    },
    {
      id: 'onPanel',
      header: t('fields.onPanel'),
      csv: ({ onPanel }) =>
        onPanel &&
        [limits.allowance(onPanel), limits.end(onPanel, format.plainDateTime)].join(t('separator')),
    },
    { id: 'staticIp', header: t('fields.staticIp'), csv: (row) => row.staticIp },
    { id: 'created', header: t('fields.created'), csv: (row) => format.plainDateTime(row.createdAt) },
  ];
}
