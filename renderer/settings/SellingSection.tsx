import { Section } from '../components/display.tsx';
import { Setting } from './Setting.tsx';
import { useText } from './strings.ts';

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
