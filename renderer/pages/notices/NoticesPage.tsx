import { Stack } from '@mantine/core';
import { noticeChannel } from '../../../contract/methods/notices.ts';
import { useSession } from '../../base/api/session.ts';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { PageTabs } from '../../base/components/PageTabs.tsx';
import { DeliveryLog } from '../../features/notices/DeliveryLog.tsx';
import { GatewaySection } from '../../features/notices/GatewaySection.tsx';
import { ResellerNotices } from '../../features/notices/ResellerNotices.tsx';
import { Rules } from '../../features/notices/Rules.tsx';
import { useText } from '../../features/notices/strings.ts';
import { WebhookTable } from '../../features/webhooks/WebhookTable.tsx';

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
