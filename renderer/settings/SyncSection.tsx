import { Section } from '../components/display.tsx';
import { Setting } from './Setting.tsx';
import { useText } from './strings.ts';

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
