import { Section } from '../components/display.tsx';
import { Setting } from './Setting.tsx';
import { useText } from './strings.ts';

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
