import { Progress, Stack, Text } from '@mantine/core';
import type { OrderView } from '../../../contract/methods/orders.ts';
import { StatusBadge, type Tone } from '../../base/components/display.tsx';
import { useText } from './strings.ts';

const tones: Record<OrderView['status'], Tone> = {
  in_progress: 'info',
  complete: 'good',
  partial: 'warning',
  failed: 'bad',
  cancelled: 'neutral',
};

const sections = [
  ['created', 'teal'],
  ['failed', 'red'],
  ['cancelled', 'gray'],
] as const;

export function OrderStatus({ order: { status } }: { order: OrderView }) {
  const t = useText();
  return <StatusBadge tone={tones[status]}>{t(`statuses.${status}`)}</StatusBadge>;
}

export function OrderProgress({ order: { counts, quantity } }: { order: OrderView }) {
  const t = useText();
  return (
    <Stack gap={3} miw={130}>
      <Text size="xs" className="figure">
        {t('progress', { created: counts.created, quantity })}
      </Text>
      <Progress.Root size={4} transitionDuration={200} aria-hidden>
        {sections.map(([state, colour]) => (
          <Progress.Section key={state} value={(counts[state] / quantity) * 100} color={colour} />
        ))}
      </Progress.Root>
    </Stack>
  );
}
