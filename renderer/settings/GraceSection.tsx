import { Alert } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import { Section } from '../components/display.tsx';
import { Setting } from './Setting.tsx';
import { useText } from './strings.ts';

export function GraceSection() {
  const t = useText();
  return (
    <Section title={t('groups.grace')}>
      <Alert p="sm" mb="sm" role="note" icon={<IconInfoCircle size={18} />}>
        {t('panelFirst')}
      </Alert>
      <Setting name="config.auto_disable_grace_percent" unit="percent" />
      <Setting name="config.auto_disable_grace_bytes" unit="megabytes" />
      <Setting name="reseller.time_expiry_grace_minutes" unit="minutes" />
      <Setting name="reseller.allow_config_overrun" />
      <Setting name="reseller.auto_disable_grace_percent" unit="percent" />
      <Setting name="reseller.auto_disable_grace_bytes" unit="megabytes" />
    </Section>
  );
}
