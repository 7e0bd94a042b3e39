import { Anchor, SegmentedControl, Text } from '@mantine/core';
import { IconBook2 } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import {
  entryType,
  type EntryType,
  type ResellerAccount,
  entryTypes,
} from '../../../contract/entry-types.ts';
import type { Movement } from '../../../contract/methods/ledger.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { StatusBadge } from '../../base/components/display.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { DateRangeFilter, SelectFilter, type DayRange } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { EntryDialog } from './EntryDialog.tsx';
import { MovementAmount } from './MovementAmount.tsx';
import { useText } from './strings.ts';

function useColumns(isStatement: boolean, isDebts: boolean): ColumnsOf<'ledger.list'> {
  const { say } = useWording();
  const t = useText();
  const format = useFormat();
  const { isOperator } = useSession();
  const moneyColumn = useMoneyColumn();
  const paidBy = (row: Movement) => row.paidBy && t(`paidBy.${row.paidBy}`);
  return [
    { id: 'entry', header: t('fields.entry'), csv: (row) => row.entryId },
    {
      id: 'date',
      header: t('fields.date'),
      sort: 'at',
      width: 110,
      cell: (row) => <span title={format.dateTime(row.at)}>{format.date(row.at)}</span>,
      csv: (row) => format.plainDateTime(row.at),
    },
    {
      id: 'type',
      header: t('fields.type'),
      cell: (row) => (
        <>
          {t(`types.${row.type}`)}{' '}
          {row.reversedById && <StatusBadge tone="neutral">{t('reversed')}</StatusBadge>}
          {row.reversesId && <StatusBadge tone="warning">{t('reversal')}</StatusBadge>}
        </>
      ),
      csv: (row) => t(`types.${row.type}`),
    },
    !isStatement && {
      id: 'reseller',
      header: t('fields.reseller'),
      grow: true,
      cell: (row) =>
        row.resellerId === null ? (
          t(isOperator ? 'ownSale' : 'operatorSale')
        ) : (
          <Anchor component={Link} to={`/resellers/${row.resellerId}`} c="inherit" fw={500} tabIndex={-1}>
            {row.resellerName}
          </Anchor>
        ),
      csv: (row) => row.resellerName,
    },
    {
      id: 'details',
      header: t('fields.details'),
      grow: true,
      cell(row) {
        const isMove = !isDebts && entryTypes[row.type].role === 'move';
        const otherSide = t(row.amount < 0 ? 'to' : 'from', { name: row.counterparty });
        const details = format.series(paidBy(row) ?? (isMove && otherSide), say(row.notePhrase, row.note));
        return (
          <Text span c="dimmed" title={details}>
            {details}
          </Text>
        );
      },
    },
    { id: 'counterparty', header: t('fields.counterparty'), csv: (row) => row.counterparty },
    { id: 'paidBy', header: t('fields.paidBy'), csv: paidBy },
    { id: 'note', header: t('fields.note'), csv: (row) => say(row.notePhrase, row.note) },
    { id: 'reverses', header: t('fields.reverses'), csv: (row) => row.reversesId },
    {
      ...moneyColumn('amount', t('fields.amount'), (row) => row.amount),
      sort: 'amount',
      cell: (row) => <MovementAmount movement={row} />,
    },
    moneyColumn('balance', t(isDebts ? 'fields.owed' : 'fields.balance'), (row) => row.balance),
  ];
}

const debtTypes = entryType.options.filter((type) => entryTypes[type].changes.includes('receivable'));

interface MovementTableProps {
  resellerId?: number;
  /** Only credit taken on account, and what settled it. */
  debtsOnly?: boolean;
  emptyAction?: ReactNode;
}

/** Every movement in scope or, with `resellerId`, that reseller's statement. */
export function MovementTable({ resellerId, debtsOnly = false, emptyAction }: MovementTableProps) {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const [type, setType] = useState<EntryType>();
  const [picked, setPicked] = useState<number | null>(null);
  const [range, setRange] = useState<DayRange>({});
  const [account, setAccount] = useState<ResellerAccount>(debtsOnly ? 'receivable' : 'wallet');
  const isStatement = resellerId !== undefined;
  const isDebts = account === 'receivable';
  const emptyText = isDebts
    ? { title: t('receivables.noHistory'), hint: t('receivables.emptyHint') }
    : { title: t('emptyTitle'), hint: t('emptyHint') };

  function chooseType(chosen: EntryType | undefined) {
    setType(chosen);
    // A payment moves no wallet.
    if (chosen && !entryTypes[chosen].changes.includes('wallet')) setAccount('receivable');
  }

  const name = isDebts ? 'debts' : isStatement ? 'statement' : 'ledger';
  return (
    <DataTable
      method="ledger.list"
      input={{ resellerId: resellerId ?? picked ?? undefined, account, type, ...range }}
      columns={useColumns(isStatement, isDebts)}
      searchLabel={t('search')}
      isFiltered={Boolean(type ?? picked ?? range.from) || isDebts !== debtsOnly}
      filters={
        <>
          {!debtsOnly && (
            <SegmentedControl<ResellerAccount>
              size="xs"
              aria-label={t('entry.account')}
              data={[
                { value: 'wallet', label: t('accounts.wallet') },
                { value: 'receivable', label: t('debts') },
              ]}
              value={account}
              onChange={(chosen) => {
                setAccount(chosen);
                setType(undefined);
              }}
            />
          )}
          <SelectFilter
            label={t('anyType')}
            options={(isDebts ? debtTypes : entryType.options).map((value) => ({
              value,
              label: t(`types.${value}`),
            }))}
            value={type}
            onChange={chooseType}
          />
          {!isStatement && can('resellers.view') && (
            <ResellerPicker
              w={150}
              placeholder={t('anyReseller')}
              aria-label={t('fields.reseller')}
              value={picked}
              onChange={setPicked}
            />
          )}
          <DateRangeFilter value={range} onChange={setRange} />
        </>
      }
      layoutId={name}
      exportName={name}
      empty={{ icon: IconBook2, ...emptyText, action: emptyAction }}
      onOpen={(movement) => openDialog(<EntryDialog movement={movement} />)}
    />
  );
}
