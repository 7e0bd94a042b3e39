import { ActionIcon, Menu, Tooltip } from '@mantine/core';
import { IconColumns3, IconRestore } from '@tabler/icons-react';
import type { RowData } from '@tanstack/react-table';
import { useCommonText } from '../components/strings.ts';
import type { TableModel } from './table-model.ts';

/** Lists the columns that this window has room for. */
export function ColumnsMenu<Row extends RowData>({ table }: { table: TableModel<Row> }) {
  const t = useCommonText();
  function reset() {
    table.resetColumnVisibility(true);
    table.resetColumnSizing(true);
  }
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Tooltip label={t('table.columns')}>
          <ActionIcon variant="default" size="input-sm" aria-label={t('table.columns')}>
            <IconColumns3 size={15} />
          </ActionIcon>
        </Tooltip>
      </Menu.Target>
      <Menu.Dropdown miw={180}>
        {table.getAllLeafColumns().map((column) => (
          <Menu.CheckboxItem
            key={column.id}
            visibleFrom={column.columnDef.meta?.visibleFrom}
            checked={column.getIsVisible()}
            disabled={!column.getCanHide()}
            onChange={() => {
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
