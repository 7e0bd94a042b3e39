import { SimpleGrid, Stack } from '@mantine/core';
import { Section } from '../../base/components/display.tsx';
import { DeliveryLog } from './DeliveryLog.tsx';
import { GatewaySection } from './GatewaySection.tsx';
import { useText } from './strings.ts';
import { TelegramChat } from './TelegramChat.tsx';

export function ResellerNotices({ resellerId }: { resellerId: number }) {
  const t = useText();
  return (
    <Stack gap="sm">
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="sm">
        <GatewaySection channel="whatsapp" resellerId={resellerId} />
        <Section title={t('channel.telegram')}>
          <TelegramChat person={{ resellerId }} />
        </Section>
      </SimpleGrid>
      <DeliveryLog resellerId={resellerId} />
    </Stack>
  );
}
