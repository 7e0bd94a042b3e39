import { Section } from '../components/display.tsx';
import { Setting } from './Setting.tsx';
import { useText } from './strings.ts';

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
