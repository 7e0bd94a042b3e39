import { ActionIcon, CopyButton, Paper, Text } from '@mantine/core';
import { IconCheck, IconCopy } from '@tabler/icons-react';
import { useMemo } from 'react';
import type { OrderAccount } from '../../../contract/methods/orders.ts';
import { Ltr, StatusBadge, type Tone } from '../../base/components/display.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import type { Columns } from '../../base/table/columns.tsx';
import { useTableModel } from '../../base/table/table-model.ts';
import { openableRow, TableView } from '../../base/table/TableView.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { OnlineBadge } from '../configs/LineDetails.tsx';
import { useLimitsText } from '../limits/wording.ts';
import { areLines, withoutDeadLogin } from './delivery.ts';
import { useText } from './strings.ts';

const tones: Record<OrderAccount['state'], Tone> = {
  waiting: 'info',
  created: 'good',
  failed: 'bad',
  cancelled: 'neutral',
  deleted: 'neutral',
};

const credentialOf = (account: OrderAccount, isLine: boolean) =>
  isLine ? account.password : account.subscriptionUrl;

function useColumns(isLine: boolean): Columns<OrderAccount, never> {
  const t = useText();
  const { say } = useWording();
  const format = useFormat();
  const limits = useLimitsText();
  return [
    {
      id: 'index',
      header: t('fields.index'),
      numeric: true,
      cell: ({ index }) => (
        <Text span c="dimmed">
          {format.number(index)}
        </Text>
      ),
    },
    {
      id: 'username',
      header: t('fields.username'),
      cell: ({ username }) =>
        username === null ? (
          <Text c="dimmed">{t('page.moved')}</Text>
        ) : (
          <Text span fw={500}>
            <Ltr>{username}</Ltr>
          </Text>
        ),
    },
    {
      id: 'status',
      header: t('fields.status'),
      cell: ({ state }) => <StatusBadge tone={tones[state]}>{t(`states.${state}`)}</StatusBadge>,
    },
    {
      id: 'terms',
      header: t('fields.terms'),
      visibleFrom: 'md',
      cell: (account) =>
        account.state === 'created' &&
        account.username !== null &&
        format.series(
          account.trafficBytes !== null && limits.allowance(account),
          limits.end(account, format.date),
        ),
    },
    {
      id: 'credential',
      header: t(isLine ? 'fields.password' : 'fields.link'),
      grow: true,
      width: '100%',
      visibleFrom: 'sm',
      cell: (account) =>
        account.error ? (
          <Text span c="var(--bad)" title={say(account.errorPhrase)}>
            {say(account.errorPhrase)}
          </Text>
        ) : (
          <Text span c="dimmed">
            <Ltr>{credentialOf(account, isLine)}</Ltr>
          </Text>
        ),
    },
    isLine && {
      id: 'address',
      header: t('fields.address'),
      visibleFrom: 'sm',
      cell: ({ address }) => <Ltr>{address}</Ltr>,
    },
    isLine && {
      id: 'connection',
      header: t('fields.connection'),
      visibleFrom: 'sm',
      cell: ({ state, online }) => state === 'created' && online !== null && <OnlineBadge online={online} />,
    },
  ];
}

function CopyCredential({ account, isLine }: { account: OrderAccount; isLine: boolean }) {
  const t = useText();
  const credential = credentialOf(account, isLine);
  const words = isLine ? 'linePage' : 'page';
  if (!credential) return null;
  return (
    <CopyButton value={credential}>
      {({ copied, copy }) => (
        <ActionIcon
          variant="subtle"
          color="gray"
          size={26}
          aria-label={t(copied ? `${words}.copied` : `${words}.copy`, { name: account.username ?? '' })}
          onClick={copy}
        >
          {copied ? <IconCheck size={15} color="var(--good)" /> : <IconCopy size={15} />}
        </ActionIcon>
      )}
    </CopyButton>
  );
}

export function AccountTable({ accounts }: { accounts: OrderAccount[] }) {
  const url = useUrlState();
  const isLine = areLines(accounts);
  const table = useTableModel({
    columns: useColumns(isLine).filter((column) => column !== false),
    data: useMemo(() => accounts.map(withoutDeadLogin), [accounts]),
  });
  return (
    <Paper withBorder className="table-frame">
      <TableView
        table={table}
        rowProps={({ configId }) =>
          configId === null ? undefined : openableRow(() => url.set({ open: configId }))
        }
        renderActions={(account) => <CopyCredential account={account} isLine={isLine} />}
      />
    </Paper>
  );
}
