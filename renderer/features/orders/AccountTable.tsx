import { ActionIcon, CopyButton, Paper, Table, Text } from '@mantine/core';
import { IconCheck, IconCopy } from '@tabler/icons-react';
import type { OrderAccount } from '../../../contract/methods/orders.ts';
import { Ltr, StatusBadge, type Tone } from '../../base/components/display.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { openableRow } from '../../base/table/table-parts.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { OnlineBadge } from '../configs/LineDetails.tsx';
import { useLimitsText } from '../limits/wording.ts';
import { useCoreText } from '../../base/text/core-text.ts';
import { useFormat } from '../../base/text/format.ts';
import { areLines, withoutDeadLogin } from './delivery.ts';
import { useText } from './strings.ts';

const tones: Record<OrderAccount['state'], Tone> = {
  waiting: 'info',
  created: 'good',
  failed: 'bad',
  cancelled: 'neutral',
  deleted: 'neutral',
};

function AccountRow({ account, isLine }: { account: OrderAccount; isLine: boolean }) {
  const { index, state, configId, username, subscriptionUrl, password, address, online } = account;
  const coreText = useCoreText();
  const error = account.error && coreText(account.error);
  const credential = isLine ? password : subscriptionUrl;
  const words = isLine ? 'linePage' : 'page';
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  const url = useUrlState();
  return (
    <Table.Tr {...(configId !== null && openableRow(() => url.set({ open: configId })))}>
      <Table.Td data-numeric c="dimmed">
        {format.number(index)}
      </Table.Td>
      <Table.Td fw={500}>
        {username === null ? <Text c="dimmed">{t('page.moved')}</Text> : <Ltr>{username}</Ltr>}
      </Table.Td>
      <Table.Td>
        <StatusBadge tone={tones[state]}>{t(`states.${state}`)}</StatusBadge>
      </Table.Td>
      <Table.Td visibleFrom="md">
        {state === 'created' &&
          username !== null &&
          format.series(
            account.trafficBytes !== null && limits.allowance(account),
            limits.end(account, format.date),
          )}
      </Table.Td>
      <Table.Td
        data-grow
        w="100%"
        visibleFrom="sm"
        c={error ? 'var(--bad)' : 'dimmed'}
        title={error ?? undefined}
      >
        {error ?? <Ltr>{credential}</Ltr>}
      </Table.Td>
      {isLine && (
        <>
          <Table.Td visibleFrom="sm">
            <Ltr>{address}</Ltr>
          </Table.Td>
          <Table.Td visibleFrom="sm">
            {state === 'created' && online !== null && <OnlineBadge online={online} />}
          </Table.Td>
        </>
      )}
      <Table.Td data-control>
        {credential && (
          <CopyButton value={credential}>
            {({ copied, copy }) => (
              <ActionIcon
                variant="subtle"
                color="gray"
                size={26}
                aria-label={t(copied ? `${words}.copied` : `${words}.copy`, { name: username ?? '' })}
                onClick={copy}
              >
                {copied ? <IconCheck size={15} color="var(--good)" /> : <IconCopy size={15} />}
              </ActionIcon>
            )}
          </CopyButton>
        )}
      </Table.Td>
    </Table.Tr>
  );
}

export function AccountTable({ accounts }: { accounts: OrderAccount[] }) {
  const t = useText();
  const common = useCommonText();
  const isLine = areLines(accounts);
  return (
    <Paper withBorder className="table-frame">
      <Table>
        <Table.Thead>
          <Table.Tr>
            <Table.Th data-numeric>{t('fields.index')}</Table.Th>
            <Table.Th>{t('fields.username')}</Table.Th>
            <Table.Th>{t('fields.status')}</Table.Th>
            <Table.Th visibleFrom="md">{t('fields.terms')}</Table.Th>
            <Table.Th visibleFrom="sm">{t(isLine ? 'fields.password' : 'fields.link')}</Table.Th>
            {isLine && (
              <>
                <Table.Th visibleFrom="sm">{t('fields.address')}</Table.Th>
                <Table.Th visibleFrom="sm">{t('fields.connection')}</Table.Th>
              </>
            )}
            <Table.Th data-control aria-label={common('table.actions')} />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {accounts.map((account) => (
            <AccountRow key={account.index} account={withoutDeadLogin(account)} isLine={isLine} />
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}
