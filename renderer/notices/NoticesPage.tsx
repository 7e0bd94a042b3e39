import { Stack, Tabs } from '@mantine/core';
import { noticeChannel } from '../../contract/methods/notices.ts';
import { useSession } from '../api/session.ts';
import { PageHeader } from '../components/PageHeader.tsx';
import { useUrlState } from '../components/url-state.ts';
import { WebhookTable } from '../webhooks/WebhookTable.tsx';
import { DeliveryLog } from './DeliveryLog.tsx';
import { GatewaySection } from './GatewaySection.tsx';
import { ResellerNotices } from './ResellerNotices.tsx';
import { Rules } from './Rules.tsx';
import { useText } from './strings.ts';

const tabs = ['rules', 'channels', 'webhooks', 'log'] as const;

function OperatorTabs() {
  const t = useText();
  const url = useUrlState();
  const tab = tabs.find((name) => name === url.get('tab')) ?? 'rules';
  return (
    <Tabs value={tab} onChange={(next) => url.set({ tab: next })}>
      <Tabs.List mb="sm">
        {tabs.map((name) => (
          <Tabs.Tab key={name} value={name}>
            {t(`tabs.${name}`)}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={tab}>
        {tab === 'rules' && <Rules onSetUp={() => url.set({ tab: 'channels' })} />}
        {tab === 'channels' && (
          <Stack gap="sm" maw={860}>
            {noticeChannel.options.map((channel) => (
              <GatewaySection key={channel} channel={channel} />
            ))}
          </Stack>
        )}
        {tab === 'webhooks' && <WebhookTable />}
        {tab === 'log' && <DeliveryLog />}
      </Tabs.Panel>
    </Tabs>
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
