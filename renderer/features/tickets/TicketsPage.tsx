import { Button, Text, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconMessages, IconPlus } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import { MAX_SUBJECT, ticketSource, ticketStatus } from '../../../contract/methods/tickets.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { SelectFilter } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';
import { TicketStatus } from './TicketStatus.tsx';

interface Values {
  resellerId: number | null;
  subject: string;
  body: string;
}

function TicketDialog() {
  const t = useText();
  const navigate = useNavigate();
  const { isOperator } = useSession();
  const form = useForm<Values>({ initialValues: { resellerId: null, subject: '', body: '' } });

  async function submit(requestId: string) {
    const { resellerId, ...written } = form.values;
    const { id } = await send('tickets.create', {
      requestId,
      resellerId: resellerId ?? undefined,
      ...written,
    });
    void navigate(`/tickets/${id}`);
  }

  return (
    <FormDialog
      title={t('create.action')}
      submitLabel={t('create.submit')}
      doneMessage={t('create.done')}
      form={form}
      onSubmit={submit}
    >
      {isOperator && (
        <ResellerPicker
          label={t('fields.reseller')}
          required
          data-autofocus
          {...form.getInputProps('resellerId')}
        />
      )}
      <TextInput
        label={t('fields.subject')}
        required
        dir="auto"
        maxLength={MAX_SUBJECT}
        data-autofocus={!isOperator || undefined}
        {...form.getInputProps('subject')}
      />
      <Textarea
        label={t('fields.message')}
        description={t('create.readers')}
        required
        dir="auto"
        rows={6}
        {...form.getInputProps('body')}
      />
    </FormDialog>
  );
}

function useColumns(): ColumnsOf<'tickets.list'> {
  const t = useText();
  const format = useFormat();
  return [
    {
      id: 'number',
      header: t('fields.number'),
      visibleFrom: 'sm',
      width: 70,
      cell: ({ id }) => format.digits(id),
      csv: ({ id }) => id,
    },
    {
      id: 'subject',
      header: t('fields.subject'),
      grow: true,
      cell: ({ subject }) => (
        <Text span fw={500} title={subject}>
          <bdi>{subject}</bdi>
        </Text>
      ),
      csv: (row) => row.subject,
    },
    {
      id: 'reseller',
      header: t('fields.reseller'),
      cell: (row) => (
        <Text truncate maw={160}>
          {row.resellerName}
        </Text>
      ),
      csv: (row) => row.resellerName,
    },
    {
      id: 'source',
      header: t('fields.source'),
      visibleFrom: 'sm',
      cell: ({ source }) => t(`sources.${source}`),
      csv: ({ source }) => t(`sources.${source}`),
    },
    {
      id: 'updated',
      header: t('fields.updated'),
      sort: 'updatedAt',
      cell: (row) => format.relative(row.updatedAt),
      csv: (row) => format.plainDateTime(row.updatedAt),
    },
    {
      id: 'status',
      header: t('fields.status'),
      sort: 'status',
      cell: (row) => <TicketStatus ticket={row} />,
      csv: ({ status }) => t(`statuses.${status}`),
    },
  ];
}

export default function TicketsPage() {
  const t = useText();
  const url = useUrlState();
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  const { isOperator } = useSession();
  const input = {
    status: ticketStatus.safeParse(url.get('status')).data,
    source: ticketSource.safeParse(url.get('source')).data,
    resellerId: url.getId('reseller'),
  };
  const operatorFilters = (
    <>
      <SelectFilter
        label={t('anySource')}
        options={ticketSource.options.map((value) => ({ value, label: t(`sources.${value}`) }))}
        value={input.source}
        onChange={(source) => url.set({ source })}
      />
      <ResellerPicker
        w={160}
        placeholder={t('anyReseller')}
        aria-label={t('anyReseller')}
        value={input.resellerId}
        onChange={(reseller) => url.set({ reseller })}
      />
    </>
  );
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        <Button leftSection={<IconPlus size={15} />} onClick={() => openDialog(<TicketDialog />)}>
          {t('create.action')}
        </Button>
      </PageHeader>
      <DataTable
        method="tickets.list"
        input={input}
        columns={useColumns()}
        searchLabel={t('search')}
        filters={
          <>
            <SelectFilter
              label={t('anyStatus')}
              options={ticketStatus.options.map((value) => ({ value, label: t(`statuses.${value}`) }))}
              value={input.status}
              onChange={(status) => url.set({ status })}
            />
            {isOperator && operatorFilters}
          </>
        }
        isFiltered={Object.values(input).some(Boolean)}
        exportName="tickets"
        empty={{
          icon: IconMessages,
          title: t('emptyTitle'),
          hint: t(isOperator ? 'emptyHint' : 'emptyHintForReseller'),
        }}
        onOpen={({ id }) => void navigate(`/tickets/${id}`)}
      />
    </>
  );
}
