import { Alert } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import { Section } from '../../base/components/display.tsx';
import { useText } from '../../features/settings/strings.ts';
import { Setting } from './Setting.tsx';

export function ResellerSection() {
  const t = useText();
  return (
    <Section title={t('groups.resellers')}>
      <Setting name="reseller.max_depth" unit="levels" />
      <Setting name="reseller.low_balance" unit="money" />
      <Setting name="reseller.configs_max_active" unit="configs" />
      <Setting name="reseller.trials_per_day" unit="perDay" />
    </Section>
  );
}

export function SellingSection() {
  const t = useText();
  return (
    <Section title={t('groups.selling')}>
      <Setting name="reseller.username_prefix" />
      <Setting name="reseller.bulk_max_quantity" unit="configs" />
      <Setting name="reseller.configs_per_minute" unit="perMinute" />
    </Section>
  );
}

export function FeeSection() {
  const t = useText();
  return (
    <Section title={t('groups.fees')}>
      <Setting name="config.price_per_extra_gb" unit="money" />
      <Setting name="config.static_ip_price" unit="money" />
      <Setting name="config.rename_fee" unit="money" />
      <Setting name="config.plan_change_fee" unit="money" />
      <Setting name="config.refund_plan_change_surplus" />
    </Section>
  );
}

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

export function SyncSection() {
  const t = useText();
  return (
    <Section title={t('groups.sync')}>
      <Setting name="reseller.usage_sync_interval_minutes" unit="minutes" />
      <Setting name="panel.changes_per_second" unit="perSecond" />
      <Setting name="panel.wan_check" />
    </Section>
  );
}
