import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { Ltr, Money, UsageBar } from '../../base/components/display.tsx';
import { useMoneyColumn, type Branch, type Column } from '../../base/table/columns.tsx';
import { useFormat } from '../../base/text/format.ts';
import { ResellerStatus, statusOf } from './ResellerStatus.tsx';
import { useText } from './strings.ts';
import classes from './ResellerTree.module.css';

const INDENT = 18;
const FIGURE_WIDTH = 7.5;
const CELL_PADDING = 20;

interface NameProps {
  row: ResellerView;
  branch: Branch;
}

function Toggle({ row, branch }: NameProps) {
  const t = useText();
  const isOpen = branch.getIsExpanded();
  return (
    <button
      className={`${classes.toggle} mantine-focus-auto`}
      aria-label={t(isOpen ? 'collapse' : 'expand', { name: row.name })}
      aria-expanded={isOpen}
      onClick={() => branch.toggleExpanded()}
    >
      {isOpen ? <IconChevronDown size={14} /> : <IconChevronRight size={14} className="mantine-rotate-rtl" />}
    </button>
  );
}

function NameCell({ row, branch }: NameProps) {
  return (
    <div className={classes.name} style={{ paddingInlineStart: branch.depth * INDENT }}>
      {branch.getCanExpand() ? <Toggle row={row} branch={branch} /> : <span className={classes.toggle} />}
      <div className={classes.names}>
        <p>{row.name}</p>
        <p className={classes.quiet}>
          <Ltr>{row.username}</Ltr>
        </p>
      </div>
    </div>
  );
}

/** Widths are fixed, so that columns hold still while rows scroll in and out. */
export function useColumns(all: ResellerView[]): Column<ResellerView>[] {
  const t = useText();
  const format = useFormat();
  const moneyColumn = useMoneyColumn();
  const hasQuotas = all.some(({ quotaBytes }) => quotaBytes !== null);
  const largest = all.reduce((most, { balance, owed }) => Math.max(most, Math.abs(balance), owed), 0);
  const moneyWidth = Math.max(100, format.money(-largest).length * FIGURE_WIDTH + CELL_PADDING);
  const quota: Column<ResellerView> = {
    id: 'quota',
    header: t('fields.quota'),
    width: 170,
    visibleFrom: 'md',
    cell: ({ quotaBytes, usedBytes }) =>
      quotaBytes !== null && <UsageBar used={usedBytes} limit={quotaBytes} />,
  };
  return [
    {
      id: 'name',
      header: t('fields.name'),
      sort: 'name',
      cell: (row, branch) => <NameCell row={row} branch={branch} />,
      csv: (row) => row.name,
    },
    { id: 'username', header: t('fields.username'), csv: (row) => row.username },
    { id: 'parent', header: t('fields.parent'), csv: (row) => row.parentName },
    {
      ...moneyColumn('balance', t('fields.balance'), (row) => row.balance),
      sort: 'balance',
      width: moneyWidth,
    },
    {
      ...moneyColumn('owed', t('fields.owed'), (row) => row.owed),
      sort: 'owed',
      width: moneyWidth,
      visibleFrom: hasQuotas ? 'lg' : 'md',
      cell: (row) => row.owed !== 0 && <Money amount={row.owed} />,
    },
    {
      id: 'configs',
      header: t('fields.configs'),
      numeric: true,
      width: 72,
      visibleFrom: 'sm',
      cell: (row) => format.number(row.configCount),
      csv: (row) => row.configCount,
    },
    ...(hasQuotas ? [quota] : []),
    {
      id: 'status',
      header: t('fields.status'),
      width: 104,
      visibleFrom: 'sm',
      cell: (row) => <ResellerStatus reseller={row} />,
      csv: (row) => t(`status.${statusOf(row)}`),
    },
    {
      id: 'lastSignIn',
      header: t('fields.lastSignIn'),
      sort: 'lastSignInAt',
      width: 110,
      visibleFrom: 'lg',
      cell: ({ lastSignInAt }) => (
        <span className={classes.quiet}>{lastSignInAt ? format.date(lastSignInAt) : t('never')}</span>
      ),
      csv: ({ lastSignInAt }) => lastSignInAt && format.plainDateTime(lastSignInAt),
    },
  ];
}
