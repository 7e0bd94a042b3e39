import { Text } from '@mantine/core';
import { DAY } from '../../../contract/dates.ts';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { UsageBar } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../limits/wording.ts';
import { OnPanel } from './OnPanel.tsx';

const EXPIRES_SOON = 3 * DAY;

const endsSoon = ({ status, expiresAt }: ConfigView) =>
  status === 'active' && expiresAt !== null && Date.parse(expiresAt) - Date.now() < EXPIRES_SOON;

export function ConfigTraffic({ config }: { config: ConfigView }) {
  const { usedBytes, trafficBytes, resetEvery, onPanel } = config;
  const { allowance, resets } = useLimitsText();
  return (
    <>
      <UsageBar used={usedBytes} limit={trafficBytes} />
      {resetEvery !== null && trafficBytes !== null && (
        <Text size="xs" c="dimmed" mt={2}>
          {resets(resetEvery)}
        </Text>
      )}
      <OnPanel books={allowance(config)} panel={onPanel && allowance(onPanel)} mt={2} />
    </>
  );
}

export function ConfigExpiry({ config, withTime }: { config: ConfigView; withTime?: boolean }) {
  const { expiresAt, firstUseDays, onPanel } = config;
  const { end, notStarted } = useLimitsText();
  const format = useFormat();
  const when = withTime ? format.dateTime : format.date;
  return (
    <>
      <Text lh={1.35}>{end(config, when)}</Text>
      <Text size="xs" c={endsSoon(config) ? 'var(--mantine-color-yellow-light-color)' : 'dimmed'}>
        {firstUseDays === null ? expiresAt && format.relative(expiresAt) : notStarted}
      </Text>
      <OnPanel books={end(config, when)} panel={onPanel && end(onPanel, when)} />
    </>
  );
}
