import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DAY } from '../../contract/dates.ts';
import type { ConfigView } from '../../contract/methods/configs.ts';
import type { ColumnsOf } from '../components/DataTable.tsx';
import { Ltr, UsageBar } from '../components/display.tsx';
import { useFormat } from '../text/format.ts';
import { ConfigStatus, isMetered, marksOf, useReasonText } from './ConfigStatus.tsx';
import { useText } from './strings.ts';

const EXPIRES_SOON = 3 * DAY;

function TwoLines({
  children,
  below,
  colour = 'dimmed',
}: {
  children: ReactNode;
  below: string | null;
  colour?: string;
}) {
  return (
    <>
      <Text component="div" truncate lh={1.35}>
        {children}
      </Text>
      <Text size="xs" c={colour} truncate title={below ?? undefined}>
        {below}
      </Text>
    </>
  );
}

const endsSoon = ({ status, expiresAt }: ConfigView) =>
  status === 'active' && expiresAt !== null && Date.parse(expiresAt) - Date.now() < EXPIRES_SOON;

export function useConfigColumns(): ColumnsOf<'configs.list'> {
  const t = useText();
  const format = useFormat();
  const reasonText = useReasonText();
  return [
    {
      header: t('fields.config'),
      sort: 'username',
      grow: true,
      cell: (row) => (
        <TwoLines below={row.comment || row.customerName}>
          <Text span fw={500} title={row.username}>
            <Ltr>{row.username}</Ltr>
          </Text>
        </TwoLines>
      ),
      csv: (row) => row.username,
    },
    { header: t('fields.comment'), csv: (row) => row.comment },
    {
      header: t('fields.reseller'),
      grow: true,
      visibleFrom: 'sm',
      cell: (row) => (
        <TwoLines below={row.planName ?? t('freeForm')}>{row.resellerName ?? t('own')}</TwoLines>
      ),
      csv: (row) => row.resellerName,
    },
    { header: t('fields.plan'), csv: (row) => row.planName },
    {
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
      header: t('fields.usage'),
      sort: 'usedBytes',
      width: 170,
      cell: (row) =>
        row.panelId === null ? (
          <Text size="xs" c="dimmed">
            {t('notMetered')}
          </Text>
        ) : (
          isMetered(row) && <UsageBar used={row.usedBytes} limit={row.trafficBytes} />
        ),
    },
    { header: t('fields.usedBytes'), csv: (row) => row.usedBytes },
    { header: t('fields.limitBytes'), csv: (row) => row.trafficBytes },
    {
      header: t('fields.expires'),
      sort: 'expiresAt',
      cell: (row) =>
        row.expiresAt &&
        row.status !== 'failed' && (
          <TwoLines
            below={format.relative(row.expiresAt)}
            colour={endsSoon(row) ? 'var(--mantine-color-yellow-light-color)' : undefined}
          >
            {format.date(row.expiresAt)}
          </TwoLines>
        ),
      csv: (row) => row.expiresAt && format.plainDateTime(row.expiresAt),
    },
    {
      header: t('fields.status'),
      sort: 'status',
      cell: (row) => <ConfigStatus config={row} />,
      csv: (row) => t(`statuses.${row.status}`),
    },
    { header: t('fields.reason'), csv: (row) => reasonText(row.reasons) },
    {
      header: t('fields.marks'),
      csv: (row) =>
        marksOf(row)
          .map(({ name }) => t(`marks.${name}`))
          .join(t('separator')),
    },
    { header: t('fields.staticIp'), csv: (row) => row.staticIp },
    { header: t('fields.created'), csv: (row) => format.plainDateTime(row.createdAt) },
  ];
}
