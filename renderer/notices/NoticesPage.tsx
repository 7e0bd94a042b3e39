import { Stack } from '@mantine/core';
import { noticeChannel } from '../../contract/methods/notices.ts';
import { useSession } from '../api/session.ts';
import { PageHeader } from '../components/PageHeader.tsx';
import { PageTabs } from '../components/PageTabs.tsx';
import { WebhookTable } from '../webhooks/WebhookTable.tsx';
import { DeliveryLog } from './DeliveryLog.tsx';
import { GatewaySection } from './GatewaySection.tsx';
import { ResellerNotices } from './ResellerNotices.tsx';
import { Rules } from './Rules.tsx';
import { useText } from './strings.ts';

function OperatorTabs() {
  const t = useText();
  const channels = (
    <Stack gap="sm" maw={860}>
      {noticeChannel.options.map((channel) => (
        <GatewaySection key={channel} channel={channel} />
      ))}
    </Stack>
  );
  return (
    <PageTabs
      tabs={[
        { name: 'rules', label: t('tabs.rules'), content: <Rules /> },
        { name: 'channels', label: t('tabs.channels'), content: channels },
        { name: 'webhooks', label: t('tabs.webhooks'), content: <WebhookTable /> },
        { name: 'log', label: t('tabs.log'), content: <DeliveryLog /> },
      ]}
    />
  );
}

export default function NoticesPage() {
  const t = useText();
  const { reseller } = useSession();
  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />
      {reseller ? <ResellerNotices resellerId={reseller.id} /> : <OperatorTabs />}
    </>
  );
}
