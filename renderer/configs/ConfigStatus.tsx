import { Group, Text, Tooltip } from '@mantine/core';
import { IconClockPause, IconHourglass, IconScissors, IconWifiOff } from '@tabler/icons-react';
import type { ConfigStatus as Status, ConfigView } from '../../contract/methods/configs.ts';
import { StatusBadge, type Tone } from '../components/display.tsx';
import { useText } from './strings.ts';

const tones: Record<Status, Tone> = {
  provisioning: 'info',
  active: 'good',
  disabled: 'warning',
  expired: 'neutral',
  failed: 'bad',
  deleted: 'neutral',
};

const marks = [
  { name: 'pending', icon: IconHourglass },
  { name: 'stale', icon: IconClockPause },
  { name: 'cutByPanel', icon: IconScissors },
  { name: 'unreachable', icon: IconWifiOff },
] as const;

export const marksOf = (config: ConfigView) => marks.filter(({ name }) => config[name]);

/** Only an account that a panel has created can have traffic. */
export const isMetered = ({ panelId, status }: ConfigView) =>
  panelId !== null && status !== 'provisioning' && status !== 'failed';

export function useReasonText() {
  const t = useText();
  return (reasons: ConfigView['reasons']) =>
    reasons.map((reason) => t(`reasons.${reason}`)).join(t('separator'));
}

export function ConfigBadge({ status }: { status: Status }) {
  const t = useText();
  return <StatusBadge tone={tones[status]}>{t(`statuses.${status}`)}</StatusBadge>;
}

/** A table cell: the status, its marks as icons, and beneath them its reasons and first mark, or a line's connection. */
export function ConfigStatus({ config }: { config: ConfigView }) {
  const t = useText();
  const reasonText = useReasonText();
  const shown = marksOf(config);
  // "Expired" already says that time ran out.
  const reasons = reasonText(config.reasons.filter((reason) => reason !== 'time_expired'));
  const connection =
    config.status === 'active' && config.online !== null && t(config.online ? 'line.online' : 'line.offline');
  const captions = [
    config.status === 'deleted' ? '' : reasons,
    shown[0] ? t(`marks.${shown[0].name}`) : connection || '',
  ];
  return (
    <>
      <Group gap={5} wrap="nowrap" c="var(--mantine-color-yellow-light-color)">
        <ConfigBadge status={config.status} />
        {shown.map(({ name, icon: Glyph }) => (
          <Tooltip key={name} label={t(`marks.${name}Hint`)}>
            <Glyph size={14} role="img" aria-label={t(`marks.${name}`)} />
          </Tooltip>
        ))}
      </Group>
      {captions.filter(Boolean).map((caption) => (
        <Text key={caption} size="xs" c="dimmed" truncate maw={140} title={caption}>
          {caption}
        </Text>
      ))}
    </>
  );
}
