import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { Ltr, Money, UsageBar } from '../../base/components/display.tsx';
import { useMoneyColumn } from '../../base/table/money-column.tsx';
import type { Column } from '../../base/table/table-parts.tsx';
import { useFormat } from '../../base/text/format.ts';
import { ResellerStatus, statusOf } from './ResellerStatus.tsx';
import classes from './ResellerTree.module.css';
import { useText } from './strings.ts';
import type { TreeRow } from './tree.ts';

const INDENT = 18;
const FIGURE_WIDTH = 7.5;
const CELL_PADDING = 20;

interface Folding {
  collapsed: ReadonlySet<number>;
  toggle: (id: number) => void;
}

function Toggle({ row, collapsed, toggle }: Folding & { row: TreeRow }) {
  const t = useText();
  const isOpen = !collapsed.has(row.id);
  return (
    <button
      className={`${classes.toggle} mantine-focus-auto`}
      aria-label={t(isOpen ? 'collapse' : 'expand', { name: row.name })}
      aria-expanded={isOpen}
      onClick={() => toggle(row.id)}
    >
      {isOpen ? <IconChevronDown size={14} /> : <IconChevronRight size={14} className="mantine-rotate-rtl" />}
    </button>
  );
}

function NameCell({ row, ...folding }: Folding & { row: TreeRow }) {
  return (
    <div className={classes.name} style={{ paddingInlineStart: row.level * INDENT }}>
      {row.hasChildren ? <Toggle row={row} {...folding} /> : <span className={classes.toggle} />}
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
export function useColumns(folding: Folding, all: ResellerView[]): Column<TreeRow>[] {
  const t = useText();
  const format = useFormat();
  const moneyColumn = useMoneyColumn();
  const hasQuotas = all.some(({ quotaBytes }) => quotaBytes !== null);
  const largest = all.reduce((most, { balance, owed }) => Math.max(most, Math.abs(balance), owed), 0);
  const moneyWidth = Math.max(100, format.money(-largest).length * FIGURE_WIDTH + CELL_PADDING);
  const quota: Column<TreeRow> = {
    header: t('fields.quota'),
    width: 170,
    visibleFrom: 'md',
    cell: ({ quotaBytes, usedBytes }) =>
      quotaBytes !== null && <UsageBar used={usedBytes} limit={quotaBytes} />,
  };
  return [
    {
      header: t('fields.name'),
      sort: 'name',
      cell: (row) => <NameCell row={row} {...folding} />,
      csv: (row) => row.name,
    },
    { header: t('fields.username'), csv: (row) => row.username },
    { header: t('fields.parent'), csv: (row) => row.parentName },
    { ...moneyColumn(t('fields.balance'), (row) => row.balance), sort: 'balance', width: moneyWidth },
    {
      ...moneyColumn(t('fields.owed'), (row) => row.owed),
      sort: 'owed',
      width: moneyWidth,
      visibleFrom: hasQuotas ? 'lg' : 'md',
      cell: (row) => row.owed !== 0 && <Money amount={row.owed} />,
    },
    {
      header: t('fields.configs'),
      numeric: true,
      width: 72,
      visibleFrom: 'sm',
      cell: (row) => format.number(row.configCount),
      csv: (row) => row.configCount,
    },
    ...(hasQuotas ? [quota] : []),
    {
      header: t('fields.status'),
      width: 104,
      visibleFrom: 'sm',
      cell: (row) => <ResellerStatus reseller={row} />,
      csv: (row) => t(`status.${statusOf(row)}`),
    },
    {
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
