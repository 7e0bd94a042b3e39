import { ActionIcon, Menu, Tooltip, useMatches } from '@mantine/core';
import { IconColumns3, IconRestore } from '@tabler/icons-react';
import type { RowData } from '@tanstack/react-table';
import { useCommonText } from '../components/strings.ts';
import type { TableModel } from './table-model.ts';

/** Lists the columns that this window has room for. */
export function ColumnsMenu<Row extends RowData>({ table }: { table: TableModel<Row> }) {
  const t = useCommonText();
  const tooNarrowFor = useMatches<unknown[]>({
    base: ['sm', 'md', 'lg'],
    sm: ['md', 'lg'],
    md: ['lg'],
    lg: [],
  });
  const columns = table
    .getAllLeafColumns()
    .filter(({ columnDef }) => !tooNarrowFor.includes(columnDef.meta?.visibleFrom));
  function reset() {
    table.resetColumnVisibility(true);
    table.resetColumnSizing(true);
  }
  return (
    <Menu position="bottom-end">
      <Tooltip label={t('table.columns')}>
        <Menu.Target>
          <ActionIcon variant="default" size="input-sm" aria-label={t('table.columns')}>
            <IconColumns3 size={15} />
          </ActionIcon>
        </Menu.Target>
      </Tooltip>
      <Menu.Dropdown miw={180}>
        {columns.map((column) => (
          <Menu.CheckboxItem
            key={column.id}
            checked={column.getIsVisible()}
            // The menu focuses its first item, which therefore cannot be `disabled`.
            aria-disabled={!column.getCanHide()}
            c={column.getCanHide() ? undefined : 'dimmed'}
            onChange={() => {
              if (!column.getCanHide()) return;
              // Nothing would show an order by a hidden column, or undo it.
              if (column.getIsSorted()) column.clearSorting();
              column.toggleVisibility();
            }}
          >
            {column.columnDef.meta?.header}
          </Menu.CheckboxItem>
        ))}
        <Menu.Divider />
        <Menu.Item leftSection={<IconRestore size={15} />} onClick={reset}>
          {t('table.resetColumns')}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
