import { Group, Text, Tooltip } from '@mantine/core';
import type { ConfigStatus as Status, ConfigView } from '../../../contract/methods/configs.ts';
import { StatusBadge, type Tone } from '../../base/components/display.tsx';
import { marksOf, panelStatusOf } from './marks.ts';
import { useText } from './strings.ts';

const tones: Record<Status, Tone> = {
  provisioning: 'info',
  active: 'good',
  disabled: 'warning',
  expired: 'neutral',
  failed: 'bad',
  deleted: 'neutral',
};

/** Only an account that a panel has created can have traffic. */
export const isMetered = ({ panelId, status }: ConfigView) =>
  panelId !== null && status !== 'provisioning' && status !== 'failed';

export function useReasonText() {
  const t = useText();
  return (reasons: ConfigView['reasons']) =>
    reasons.map((reason) => t(`reasons.${reason}`)).join(t('separator'));
}

/** The status in the books, unless the panel says otherwise. */
export function useStatusText() {
  const t = useText();
  return (config: ConfigView) => {
    const onPanel = panelStatusOf(config);
    return t(onPanel ? `marks.${onPanel}` : `statuses.${config.status}`);
  };
}

export function ConfigBadge({ config }: { config: ConfigView }) {
  const statusText = useStatusText();
  const onPanel = panelStatusOf(config);
  const tone = onPanel === 'on' ? 'warning' : onPanel ? 'bad' : tones[config.status];
  return <StatusBadge tone={tone}>{statusText(config)}</StatusBadge>;
}

/** A table cell: the status, its marks as icons, and beneath them its reasons and first mark, or a line's connection. */
export function ConfigStatus({ config }: { config: ConfigView }) {
  const t = useText();
  const reasonText = useReasonText();
  const onPanel = panelStatusOf(config);
  const shown = marksOf(config).filter(({ name }) => name !== onPanel);
  // "Expired" already says that time ran out.
  const reasons = reasonText(config.reasons.filter((reason) => onPanel || reason !== 'time_expired'));
  const connection =
    config.status === 'active' && config.online !== null && t(config.online ? 'line.online' : 'line.offline');
  const captions = [
    config.status === 'deleted' ? '' : reasons,
    shown[0] ? t(`marks.${shown[0].name}`) : connection || '',
  ];
  return (
    <>
      <Group gap={5} wrap="nowrap" c="var(--mantine-color-yellow-light-color)">
        <ConfigBadge config={config} />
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
