import { Paper, Table } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { memo, useLayoutEffect, useState } from 'react';
import { useNavigate } from 'react-router';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { HeaderCell, openableRow, type Column, type useSorting } from '../../base/table/table-parts.tsx';
import { useResellerActions } from './actions.tsx';
import classes from './ResellerTree.module.css';
import type { TreeRow } from './tree.ts';

const ROW_HEIGHT = 46;

/** The same objects throughout a scroll, so only a row that comes into view is drawn. */
interface RowParts {
  columns: Column<TreeRow>[];
  actionsOf: ReturnType<typeof useResellerActions>;
}

const Row = memo(function Row({
  row,
  index,
  columns,
  actionsOf,
}: RowParts & { row: TreeRow; index: number }) {
  const navigate = useNavigate();
  const { topUp, others } = actionsOf(row);
  return (
    <tr
      className={classes.row}
      style={{ blockSize: ROW_HEIGHT }}
      aria-rowindex={index + 2}
      {...openableRow(() => void navigate(`/resellers/${row.id}`))}
    >
      {columns.map(({ header, numeric, visibleFrom, cell }) => (
        <td
          key={header}
          className={visibleFrom && `mantine-visible-from-${visibleFrom}`}
          data-numeric={numeric}
        >
          {cell?.(row)}
        </td>
      ))}
      <td>
        <div className={classes.actions}>
          {topUp && (
            <button
              className={`${classes.topUp} mantine-focus-auto mantine-visible-from-xs`}
              onClick={topUp.onClick}
            >
              {topUp.label}
            </button>
          )}
          <ActionMenu actions={[topUp, ...others]} />
        </div>
      </td>
    </tr>
  );
});

function RowsInView({ rows, frame, ...parts }: RowParts & { rows: TreeRow[]; frame: HTMLElement | null }) {
  // oxlint-disable-next-line react/incompatible-library -- Nothing it returns is memoised or passed down.
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
  const inView = virtualizer.getVirtualItems();
  const above = inView[0]?.start ?? 0;
  const below = virtualizer.getTotalSize() - (inView.at(-1)?.end ?? 0);
  return (
    <>
      {above > 0 && <tr aria-hidden style={{ blockSize: above }} />}
      {inView.map(({ index }) => {
        const row = rows[index];
        return row && <Row key={row.id} row={row} index={index} {...parts} />;
      })}
      {below > 0 && <tr aria-hidden style={{ blockSize: below }} />}
    </>
  );
}

interface ResellerTreeProps {
  rows: TreeRow[];
  columns: Column<TreeRow>[];
  headerProps: ReturnType<typeof useSorting>['headerProps'];
  /** Another search starts again at the top. */
  search: string;
}

/** Draws only the rows in view, so that thousands scroll smoothly. */
export function ResellerTree({ rows, columns, headerProps, search }: ResellerTreeProps) {
  const common = useCommonText();
  const actionsOf = useResellerActions();
  const [frame, setFrame] = useState<HTMLElement | null>(null);
  useLayoutEffect(() => {
    frame?.scrollTo({ top: 0 });
    // oxlint-disable-next-line react/exhaustive-effect-dependencies -- A new search is the occasion for it.
  }, [frame, search]);

  return (
    <Paper
      ref={setFrame}
      withBorder
      className="table-frame"
      mah="calc(100dvh - 184px)"
      style={{ willChange: 'scroll-position' }}
    >
      <Table layout="fixed" stickyHeader aria-rowcount={rows.length + 1}>
        <Table.Thead>
          <Table.Tr>
            {columns.map((column) => (
              <HeaderCell key={column.header} column={column} {...headerProps(column)} />
            ))}
            <Table.Th w={{ base: 46, xs: 112 }} aria-label={common('table.actions')} />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          <RowsInView rows={rows} frame={frame} columns={columns} actionsOf={actionsOf} />
        </Table.Tbody>
      </Table>
    </Paper>
  );
}
