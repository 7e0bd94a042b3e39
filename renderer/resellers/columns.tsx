import { ActionIcon, Box, Group, Text } from '@mantine/core';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { Ltr, Money, UsageBar } from '../components/display.tsx';
import { useMoneyColumn } from '../components/money-column.tsx';
import type { Column } from '../components/table-parts.tsx';
import { useFormat } from '../text/format.ts';
import { ResellerStatus, statusOf } from './ResellerStatus.tsx';
import { useText } from './strings.ts';
import type { TreeRow } from './tree.ts';

const INDENT = 18;
const TOGGLE_SIZE = 20;
const FIGURE_WIDTH = 7.5;
const CELL_PADDING = 20;

interface Folding {
  collapsed: ReadonlySet<number>;
  toggle: (id: number) => void;
}

function NameCell({ row, collapsed, toggle }: Folding & { row: TreeRow }) {
  const t = useText();
  const isOpen = !collapsed.has(row.id);
  return (
    <Group gap={4} wrap="nowrap" ps={row.level * INDENT}>
      <Group w={TOGGLE_SIZE} flex="none">
        {row.hasChildren && (
          <ActionIcon
            variant="subtle"
            color="gray"
            size={TOGGLE_SIZE}
            aria-label={t(isOpen ? 'collapse' : 'expand', { name: row.name })}
            aria-expanded={isOpen}
            onClick={() => toggle(row.id)}
          >
            {isOpen ? (
              <IconChevronDown size={14} />
            ) : (
              <IconChevronRight size={14} className="mantine-rotate-rtl" />
            )}
          </ActionIcon>
        )}
      </Group>
      <Box miw={0}>
        <Text fw={500} lh={1.3} truncate>
          {row.name}
        </Text>
        <Text size="xs" lh={1.25} c="dimmed" truncate>
          <Ltr>{row.username}</Ltr>
        </Text>
      </Box>
    </Group>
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
        <Text c="dimmed">{lastSignInAt ? format.date(lastSignInAt) : t('never')}</Text>
      ),
      csv: ({ lastSignInAt }) => lastSignInAt && format.plainDateTime(lastSignInAt),
    },
  ];
}
