import { Alert, Group, Loader, Paper, Stack, Text, Title } from '@mantine/core';
import { QRCodeSVG } from 'qrcode.react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { CopyField } from '../../base/components/CopyField.tsx';
import { LineDetails } from './LineDetails.tsx';
import { isMissing } from './marks.ts';
import { MAX_QR_LENGTH } from './qr.ts';
import { useText } from './strings.ts';

const QR_SIZE = 148;

/** The link and its QR code, or why there is none yet. */
export function Subscription({ config }: { config: ConfigView }) {
  const { status, subscriptionUrl, panelName } = config;
  const t = useText();
  if (status === 'provisioning') {
    return (
      <Paper withBorder bg="var(--tint)" p="md" role="status">
        <Stack align="center" justify="center" gap={4} mih={QR_SIZE} ta="center">
          <Loader size="sm" mb={6} />
          <Text fw={600}>{t('drawer.waiting')}</Text>
          <Text c="dimmed" maw={320}>
            {t('drawer.waitingHint', { panel: panelName ?? '' })}
          </Text>
        </Stack>
      </Paper>
    );
  }
  if (status === 'failed') {
    return (
      <Alert color="gray" p="sm" role="status">
        {t('drawer.failed')}
      </Alert>
    );
  }
  if (config.online !== null && status !== 'deleted') return <LineDetails config={config} />;
  if (!subscriptionUrl || status === 'deleted' || isMissing(config)) return null;
  return (
    <Paper withBorder bg="var(--tint)" p="md">
      <Group justify="center">
        {subscriptionUrl.length <= MAX_QR_LENGTH && (
          <QRCodeSVG
            value={subscriptionUrl}
            size={QR_SIZE}
            marginSize={3}
            title={t('drawer.qr')}
            style={{ borderRadius: 6 }}
          />
        )}
        <Stack gap={6} flex="1 1 220px">
          <Title order={3}>{t('drawer.link')}</Title>
          <CopyField label={t('drawer.link')} value={subscriptionUrl} />
          <Text size="xs" c="dimmed">
            {t('drawer.linkHint')}
          </Text>
        </Stack>
      </Group>
    </Paper>
  );
}
