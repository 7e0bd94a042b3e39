import { Flex, Mark, Text } from '@mantine/core';
import type { DifferenceView } from '../../contract/methods/reconcile.ts';
import { StatusBadge } from '../components/display.tsx';
import { useFormat } from '../text/format.ts';
import { useText } from './strings.ts';

interface SideProps {
  /** Null when the user is missing. */
  side: DifferenceView['panel'];
  marked?: DifferenceView['kinds'];
}

/** An account's switch, limit and expiry on one line. */
export function Side({ side, marked = [] }: SideProps) {
  const t = useText();
  const format = useFormat();
  if (!side) return <StatusBadge tone="bad">{t('side.missing')}</StatusBadge>;
  const { enabled, trafficBytes, expiresAt } = side;
  // Two expiries can differ by hours only.
  const when = marked.includes('expiry') ? format.dateTime : format.date;
  const parts = [
    ['status', t(enabled ? 'side.on' : 'side.off')],
    ['limit', trafficBytes === null ? t('side.unlimited') : format.bytes(trafficBytes)],
    ['expiry', expiresAt === null ? t('side.noExpiry') : when(expiresAt)],
  ] as const;
  return (
    <Flex columnGap={10} wrap={{ base: 'wrap', sm: 'nowrap' }} className="figure">
      {parts.map(([kind, text]) =>
        marked.includes(kind) ? (
          <Mark
            key={kind}
            px={4}
            fw={600}
            bdrs="sm"
            bg="var(--mantine-color-yellow-light)"
            c="var(--mantine-color-yellow-light-color)"
          >
            {text}
          </Mark>
        ) : (
          <Text key={kind} span c={marked.length > 0 ? 'dimmed' : undefined}>
            {text}
          </Text>
        ),
      )}
    </Flex>
  );
}
