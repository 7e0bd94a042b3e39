import { Button, Group, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconWallet } from '@tabler/icons-react';
import { useState } from 'react';
import type { PaidBy } from '../../../contract/methods/ledger.ts';
import { topUpStatus, type TopUpView } from '../../../contract/methods/top-ups.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { StatusBadge } from '../../base/components/display.tsx';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { SelectFilter } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { PaidByInput } from '../ledger/PaidByInput.tsx';
import { TransferPreview } from '../ledger/TransferPreview.tsx';
import { RequestTopUpButton } from './RequestTopUpButton.tsx';
import { useText } from './strings.ts';

function ApproveDialog({ request }: { request: TopUpView }) {
  const { id, resellerId, resellerName: name, amount, note } = request;
  const t = useText();
  const { money } = useFormat();
  const { reseller, isOperator } = useSession();
  const [paidBy, setPaidBy] = useState<PaidBy>('cash');
  const asker = useRead('resellers.get', { id: resellerId }).data;
  const payer = useRead('resellers.get', reseller && { id: reseller.id }).data;
  return (
    <FormDialog
      title={t('approve.title', { name })}
      submitLabel={t('approve.submit', { amount: money(amount) })}
      doneMessage={t('approve.done', { amount: money(amount), name })}
      onSubmit={(requestId) => send('topUps.approve', { requestId, id, ...(isOperator && { paidBy }) })}
    >
      {note && (
        <Text>
          <bdi>{note}</bdi>
        </Text>
      )}
      {isOperator && <PaidByInput value={paidBy} onChange={setPaidBy} />}
      {asker && (isOperator || payer) && (
        <TransferPreview reseller={asker} other={payer} change={amount} paidBy={paidBy} />
      )}
      {isOperator && asker?.parentName && (
        <Text size="xs" c="dimmed">
          {t('approve.notFromParent', { name: asker.parentName })}
        </Text>
      )}
    </FormDialog>
  );
}

function DeclineDialog({ request: { id, resellerName: name } }: { request: TopUpView }) {
  const t = useText();
  const form = useForm({ initialValues: { reason: '' } });
  return (
    <FormDialog
      title={t('decline.title', { name })}
      submitLabel={t('decline.action')}
      doneMessage={t('decline.done')}
      danger
      form={form}
      onSubmit={(requestId) => send('topUps.decline', { requestId, id, ...form.values })}
    >
      <TextInput
        label={t('fields.reason')}
        description={t('decline.hint', { name })}
        data-autofocus
        {...form.getInputProps('reason')}
      />
    </FormDialog>
  );
}

const tones = { waiting: 'warning', approved: 'good', declined: 'bad', withdrawn: 'neutral' } as const;

function NextSteps({ request }: { request: TopUpView }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const { can, reseller } = useSession();
  const withdraw = useAction(async () => {
    await send('topUps.withdraw', { id: request.id });
    notifyDone(t('withdraw.done'));
  });
  if (request.status === 'waiting' && request.resellerId === reseller?.id) {
    return (
      <Button size="xs" variant="default" loading={withdraw.isPending} onClick={() => withdraw.mutate()}>
        {t('withdraw.action')}
      </Button>
    );
  }
  if (!request.callerDecides || !can('transactions.transfer')) return null;
  return (
    <Group gap={6} wrap="nowrap">
      <Button size="xs" variant="default" onClick={() => openDialog(<DeclineDialog request={request} />)}>
        {t('decline.action')}
      </Button>
      <Button size="xs" onClick={() => openDialog(<ApproveDialog request={request} />)}>
        {t('approve.action')}
      </Button>
    </Group>
  );
}

function useColumns(): ColumnsOf<'topUps.list'> {
  const t = useText();
  const format = useFormat();
  const moneyColumn = useMoneyColumn();
  return [
    {
      id: 'reseller',
      header: t('fields.reseller'),
      grow: true,
      cell: ({ resellerName, note, reason }) => (
        <>
          <Text fw={500} truncate>
            {resellerName}
          </Text>
          <Text size="xs" c="dimmed" truncate title={note}>
            {note}
          </Text>
          <Text size="xs" c="var(--bad)" truncate title={reason}>
            {reason}
          </Text>
        </>
      ),
      csv: (row) => row.resellerName,
    },
    { id: 'note', header: t('fields.note'), csv: (row) => row.note },
    {
      id: 'date',
      header: t('fields.date'),
      sort: 'createdAt',
      cell: (row) => format.dateTime(row.createdAt),
      csv: (row) => format.plainDateTime(row.createdAt),
    },
    { ...moneyColumn('amount', t('fields.amount'), (row) => row.amount), sort: 'amount' },
    {
      id: 'status',
      header: t('fields.status'),
      cell: ({ status, decidedBy, decidedAt }) => (
        <StatusBadge
          tone={tones[status]}
          hint={decidedAt && t('decided', { name: decidedBy ?? '', date: format.dateTime(decidedAt) })}
        >
          {t(`statuses.${status}`)}
        </StatusBadge>
      ),
      csv: ({ status }) => t(`statuses.${status}`),
    },
    { id: 'decidedBy', header: t('fields.decidedBy'), csv: (row) => row.decidedBy },
    { id: 'reason', header: t('fields.reason'), csv: (row) => row.reason },
    { id: 'actions', header: t('fields.actions'), width: 180, cell: (row) => <NextSteps request={row} /> },
  ];
}

export default function TopUpsPage() {
  const t = useText();
  const url = useUrlState();
  const { isOperator } = useSession();
  const status = topUpStatus.safeParse(url.get('status')).data;
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        <RequestTopUpButton />
      </PageHeader>
      <DataTable
        method="topUps.list"
        input={{ status }}
        columns={useColumns()}
        searchLabel={t('search')}
        filters={
          <SelectFilter
            label={t('anyStatus')}
            options={topUpStatus.options.map((value) => ({ value, label: t(`statuses.${value}`) }))}
            value={status}
            onChange={(chosen) => url.set({ status: chosen })}
          />
        }
        isFiltered={status !== undefined}
        exportName="top-up-requests"
        empty={{
          icon: IconWallet,
          title: t('emptyTitle'),
          hint: t(isOperator ? 'emptyHint' : 'emptyHintForReseller'),
        }}
      />
    </>
  );
}
