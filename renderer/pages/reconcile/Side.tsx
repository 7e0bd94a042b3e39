import { Flex, Mark, Text } from '@mantine/core';
import type { LimitsView } from '../../../contract/methods/configs.ts';
import type { DifferenceView } from '../../../contract/methods/reconcile.ts';
import { StatusBadge } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../../features/limits/wording.ts';
import { useText } from './strings.ts';

type Kinds = DifferenceView['kinds'];

interface SideProps {
  /** Null when the user is missing. */
  side: (LimitsView & { enabled: boolean; usedBytes?: number }) | null;
  marked?: Kinds;
}

/** An account's switch, allowance and term, and its usage where that is what differs. */
export function Side({ side, marked = [] }: SideProps) {
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  if (!side) return <StatusBadge tone="bad">{t('side.missing')}</StatusBadge>;
  const differs = (...kinds: Kinds) => kinds.some((kind) => marked.includes(kind));
  // Without a limit, the allowance would read the same whatever the schedule.
  const bareSchedule = differs('schedule') && side.trafficBytes === null && side.resetEvery;
  const parts: [text: string | false | null, isMarked: boolean][] = [
    [t(side.enabled ? 'side.on' : 'side.off'), differs('status')],
    [limits.allowance(side), differs('limit', 'schedule')],
    [bareSchedule && limits.resets(bareSchedule), true],
    // Two expiries can differ by hours only.
    [limits.end(side, differs('expiry') ? format.dateTime : format.date), differs('expiry')],
    [differs('usage', 'counter') && t('side.used', { bytes: format.bytes(side.usedBytes ?? 0) }), true],
  ];
  return (
    <Flex
      columnGap={10}
      rowGap={2}
      wrap="wrap"
      w="max-content"
      maw={{ base: '100%', sm: 230, lg: 340 }}
      className="figure"
    >
      {parts.map(
        ([text, isMarked]) =>
          text &&
          (isMarked ? (
            <Mark
              key={text}
              px={4}
              fw={600}
              bdrs="sm"
              bg="var(--mantine-color-yellow-light)"
              c="var(--mantine-color-yellow-light-color)"
            >
              {text}
            </Mark>
          ) : (
            <Text key={text} span c={marked.length > 0 ? 'dimmed' : undefined}>
              {text}
            </Text>
          )),
      )}
    </Flex>
  );
}
