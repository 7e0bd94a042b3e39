import { useDirection } from '@mantine/core';
import type { Header, RowData } from '@tanstack/react-table';
import { useState, type KeyboardEvent, type MouseEvent, type TouchEvent } from 'react';
import { flushSync } from 'react-dom';
import { useCommonText } from '../components/strings.ts';
import { MAX_WIDTH, MIN_WIDTH } from './layout.ts';
import type { Features } from './table-model.ts';

const KEY_STEP = 16;

const widthOf = (cell: Element | null) => Math.round(cell?.getBoundingClientRect().width ?? 0);

/**
 * The drawn widths of a handle's column and of those before it. The browser sizes columns until one is resized.
 * Fixing the earlier ones holds this column's start still, so that its end follows the pointer.
 */
function widthsUpTo(handle: HTMLElement): Record<string, number> {
  const widths: Record<string, number> = {};
  for (let cell: Element | null = handle.parentElement; cell; cell = cell.previousElementSibling) {
    const id = cell.getAttribute('data-column');
    if (id && cell.checkVisibility()) widths[id] = widthOf(cell);
  }
  return widths;
}

/** The edge of a column's header. It moves by dragging and by the arrow keys. */
export function ResizeHandle<Row extends RowData>({ header }: { header: Header<Features, Row> }) {
  const t = useCommonText();
  const { dir } = useDirection();
  const { column, table } = header;
  const [announced, setAnnounced] = useState(MIN_WIDTH);

  function resize(widths: Record<string, number>) {
    flushSync(() => table.setColumnSizing((old) => ({ ...old, ...widths })));
  }
  function startDrag(event: MouseEvent<HTMLElement> | TouchEvent<HTMLElement>) {
    if ('button' in event && event.button !== 0) return;
    resize(widthsUpTo(event.currentTarget));
    header.getResizeHandler()(event);
  }
  function step(event: KeyboardEvent<HTMLElement>) {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    const handle = event.currentTarget;
    const widens = (event.key === 'ArrowRight') === (dir === 'ltr');
    const width = widthOf(handle.parentElement) + (widens ? KEY_STEP : -KEY_STEP);
    resize({ ...widthsUpTo(handle), [column.id]: width });
    setAnnounced(widthOf(handle.parentElement));
    handle.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  return (
    <div
      role="separator"
      tabIndex={0}
      className="resize-handle"
      data-dragged={column.getIsResizing() || undefined}
      aria-label={t('table.widthOf', { column: column.columnDef.meta?.header ?? '' })}
      aria-orientation="vertical"
      aria-valuemin={MIN_WIDTH}
      aria-valuemax={MAX_WIDTH}
      aria-valuenow={announced}
      onFocus={({ currentTarget }) => setAnnounced(widthOf(currentTarget.parentElement))}
      onMouseDown={startDrag}
      onTouchStart={startDrag}
      onKeyDown={step}
    />
  );
}
