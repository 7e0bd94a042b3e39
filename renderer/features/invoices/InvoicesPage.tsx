import { Button, Text } from '@mantine/core';
import { IconFileInvoice } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { invoiceKind, type InvoiceKind } from '../../../contract/methods/invoices.ts';
import { useSession } from '../../base/api/session.ts';
import { Ltr, StatusBadge } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { downloadInvoice } from '../../base/downloads/downloads.tsx';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { DateRangeFilter, SelectFilter, type DayRange } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';

function useColumns(): ColumnsOf<'invoices.list'> {
  const { say } = useWording();
  const t = useText();
  const format = useFormat();
  const moneyColumn = useMoneyColumn();
  const print = useAction(downloadInvoice);
  return [
    {
      id: 'number',
      header: t('fields.number'),
      cell: ({ number, voidedById }) => (
        <>
          <Text span fw={500} className="figure">
            <Ltr>{number}</Ltr>
          </Text>{' '}
          {voidedById !== null && (
            <StatusBadge tone="bad" hint={t('voidHint', { id: voidedById })}>
              {t('void')}
            </StatusBadge>
          )}
        </>
      ),
      csv: (row) => row.number,
    },
    { id: 'kind', header: t('fields.kind'), csv: (row) => t(`kinds.${row.kind}`) },
    {
      id: 'issued',
      header: t('fields.issued'),
      sort: 'issuedAt',
      visibleFrom: 'sm',
      cell: (row) => format.date(row.issuedAt),
      csv: (row) => format.plainDateTime(row.issuedAt),
    },
    {
      id: 'recipient',
      header: t('fields.recipient'),
      grow: true,
      cell: (row) => row.recipient,
      csv: (row) => row.recipient,
    },
    {
      id: 'note',
      header: t('fields.note'),
      grow: true,
      visibleFrom: 'sm',
      cell: (row) => say(row.notePhrase, row.note),
      csv: (row) => say(row.notePhrase, row.note),
    },
    {
      id: 'entry',
      header: t('fields.entry'),
      numeric: true,
      visibleFrom: 'sm',
      cell: (row) => format.digits(row.entryId),
      csv: (row) => row.entryId,
    },
    { ...moneyColumn('amount', t('fields.amount'), (row) => row.amount), sort: 'amount' },
    { id: 'status', header: t('fields.status'), csv: (row) => (row.voidedById === null ? null : t('void')) },
    {
      id: 'file',
      header: t('fields.file'),
      numeric: true,
      cell: ({ id, number }) => (
        <Button
          variant="default"
          size="compact-xs"
          aria-label={t('print', { number })}
          onClick={() => print.mutate(id)}
        >
          {t('pdf')}
        </Button>
      ),
    },
  ];
}

export default function InvoicesPage() {
  const t = useText();
  const { isOperator } = useSession();
  const [kind, setKind] = useState<InvoiceKind>();
  const [range, setRange] = useState<DayRange>({});
  const kinds = invoiceKind.options.map((value) => ({ value, label: t(`kinds.${value}`) }));
  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />
      <DataTable
        method="invoices.list"
        input={{ kind, ...range }}
        columns={useColumns()}
        searchLabel={t('search')}
        filters={
          <>
            <SelectFilter label={t('anyKind')} options={kinds} value={kind} onChange={setKind} />
            <DateRangeFilter value={range} onChange={setRange} />
          </>
        }
        isFiltered={kind !== undefined || range.from !== undefined}
        exportName="invoices"
        empty={{
          icon: IconFileInvoice,
          title: t('emptyTitle'),
          hint: t(isOperator ? 'emptyHint' : 'ownEmptyHint'),
          action: isOperator && (
            <Button component={Link} to="/ledger">
              {t('openLedger')}
            </Button>
          ),
        }}
      />
    </>
  );
}
