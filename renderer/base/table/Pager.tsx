import { ActionIcon, Group, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useCommonText } from '../components/strings.ts';
import { useFormat } from '../text/format.ts';

export const PAGE_SIZE = 50;

export function Pager({
  offset,
  total,
  hasMore,
  onChange,
}: {
  offset: number;
  total: number;
  hasMore?: boolean;
  onChange: (to: number) => void;
}) {
  const t = useCommonText();
  const { number } = useFormat();
  const end = Math.min(offset + PAGE_SIZE, total);
  // A button that became `disabled` at the last page would drop the focus.
  const stepTo = (next: number) =>
    next > -PAGE_SIZE && next < total
      ? { onClick: () => onChange(next) }
      : { 'aria-disabled': true, 'data-disabled': true };
  return (
    <Group justify="flex-end" gap={6}>
      <Text c="dimmed" className="figure" me={6}>
        {t(hasMore ? 'table.rangeOfMore' : 'table.range', {
          first: number(offset + 1),
          last: number(end),
          total: number(total),
        })}
      </Text>
      <ActionIcon variant="default" aria-label={t('table.previous')} {...stepTo(offset - PAGE_SIZE)}>
        <IconChevronLeft size={16} className="mantine-rotate-rtl" />
      </ActionIcon>
      <ActionIcon variant="default" aria-label={t('table.next')} {...stepTo(end)}>
        <IconChevronRight size={16} className="mantine-rotate-rtl" />
      </ActionIcon>
    </Group>
  );
}
