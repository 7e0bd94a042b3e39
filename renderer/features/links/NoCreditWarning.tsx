import { Text } from '@mantine/core';
import { useRead } from '../../base/api/client.ts';
import { useText } from './strings.ts';

/** Linking a metered reseller that can pay nothing would soon switch off all whom it takes over. */
export function NoCreditWarning({ resellerId, className }: { resellerId: number; className?: string }) {
  const t = useText();
  const reseller = useRead('resellers.get', { id: resellerId }).data;
  if (reseller?.kind !== 'metered' || reseller.spendable > 0) return null;
  return (
    <Text size="xs" c="var(--mantine-color-yellow-light-color)" className={className}>
      {t('noCredit', { name: reseller.name })}
    </Text>
  );
}
