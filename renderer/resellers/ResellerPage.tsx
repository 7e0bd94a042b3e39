import { Anchor, Button, Group, SimpleGrid, Tabs } from '@mantine/core';
import { Link, useParams, useSearchParams } from 'react-router';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { useRead } from '../api/client.ts';
import { AuditTable } from '../audit/AuditTable.tsx';
import { BrandingSection } from '../branding/BrandingSection.tsx';
import { ActionMenu } from '../components/ActionMenu.tsx';
import { InCurrencyOf } from '../components/currency.tsx';
import { Ltr, Money, StatCard, UsageBar } from '../components/display.tsx';
import { Loaded } from '../components/feedback.tsx';
import { PageHeader } from '../components/PageHeader.tsx';
import { ConfigTable } from '../configs/ConfigTable.tsx';
import { PermissionsTab } from '../groups/PermissionsTab.tsx';
import { MovementTable } from '../ledger/MovementTable.tsx';
import { ResellerNotices } from '../notices/ResellerNotices.tsx';
import { OrderTable } from '../orders/OrderTable.tsx';
import { KeySection } from '../keys/KeySection.tsx';
import { PricesTab } from '../plans/PricesTab.tsx';
import { TrafficTab } from '../quotas/TrafficTab.tsx';
import { useFormat } from '../text/format.ts';
import { useResellerActions } from './actions.tsx';
import { BlockNotices } from './blocks.tsx';
import { PanelsTab } from './PanelsTab.tsx';
import { ResellerStatus } from './ResellerStatus.tsx';
import { useText } from './strings.ts';

const tabs = [
  'statement',
  'configs',
  'orders',
  'prices',
  'traffic',
  'panels',
  'permissions',
  'keys',
  'branding',
  'notices',
  'audit',
] as const;

function Identity({
  reseller: { username, parentId, parentName, email, phone },
}: {
  reseller: ResellerView;
}) {
  const t = useText();
  return (
    <Group gap="0 14px">
      <Ltr>{username}</Ltr>
      {parentId !== null && (
        <Anchor component={Link} to={`/resellers/${parentId}`}>
          {t('page.under', { name: parentName ?? '' })}
        </Anchor>
      )}
      {email && <Ltr>{email}</Ltr>}
      {phone && <Ltr>{phone}</Ltr>}
    </Group>
  );
}

function Totals({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const format = useFormat();
  const { held, quotaBytes, usedBytes, windowStartsAt, windowEndsAt } = reseller;
  const wallet = { amount: format.money(reseller.spendable), held: format.money(held) };
  return (
    <SimpleGrid cols={{ base: 2, md: quotaBytes === null ? 5 : 3 }} spacing="sm" mb="sm">
      <StatCard
        label={t('fields.balance')}
        hint={t(held > 0 ? 'page.spendableHeld' : 'page.spendable', wallet)}
      >
        <Money amount={reseller.balance} />
      </StatCard>
      <StatCard label={t('fields.owed')} hint={t('page.owedHint')}>
        <Money amount={reseller.owed} />
      </StatCard>
      <StatCard label={t('page.revenue')} hint={t('page.revenueHint')}>
        <Money amount={reseller.revenue} />
      </StatCard>
      <StatCard label={t('fields.activeConfigs')} hint={t('page.ofConfigs', { count: reseller.configCount })}>
        {format.number(reseller.activeConfigCount)}
      </StatCard>
      <StatCard label={t('page.orderCount')} hint={t('page.ordersHint')}>
        {format.number(reseller.orderCount)}
      </StatCard>
      {quotaBytes !== null && (
        <StatCard
          label={t('fields.quota')}
          hint={
            <>
              <UsageBar used={usedBytes} limit={quotaBytes} />
              {windowStartsAt &&
                windowEndsAt &&
                t('page.window', { from: format.date(windowStartsAt), to: format.date(windowEndsAt) })}
            </>
          }
        >
          {t('page.left', { bytes: format.bytes(Math.max(quotaBytes - usedBytes, 0)) })}
        </StatCard>
      )}
    </SimpleGrid>
  );
}

function Reseller({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const [params, setParams] = useSearchParams();
  const tab = tabs.find((name) => name === params.get('tab')) ?? 'statement';
  const { topUp, others } = useResellerActions()(reseller);
  const topUpButton = topUp && (
    <Button leftSection={<topUp.icon size={15} />} onClick={topUp.onClick}>
      {topUp.label}
    </Button>
  );

  return (
    <>
      <PageHeader
        title={reseller.name}
        badge={<ResellerStatus reseller={reseller} />}
        description={<Identity reseller={reseller} />}
      >
        <ActionMenu actions={others} outlined />
        {topUpButton}
      </PageHeader>
      <BlockNotices reseller={reseller} />
      <Totals reseller={reseller} />
      <Tabs value={tab} onChange={(next) => setParams({ tab: next ?? tab }, { replace: true })}>
        <Tabs.List mb="sm">
          {tabs.map((name) => (
            <Tabs.Tab key={name} value={name}>
              {t(`page.${name}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab}>
          {tab === 'statement' && <MovementTable resellerId={reseller.id} emptyAction={topUpButton} />}
          {tab === 'configs' && <ConfigTable resellerId={reseller.id} />}
          {tab === 'traffic' && <TrafficTab reseller={reseller} />}
          {tab === 'orders' && <OrderTable resellerId={reseller.id} />}
          {tab === 'prices' && <PricesTab reseller={reseller} />}
          {tab === 'panels' && <PanelsTab reseller={reseller} />}
          {tab === 'permissions' && <PermissionsTab reseller={reseller} />}
          {tab === 'keys' && <KeySection resellerId={reseller.id} />}
          {tab === 'branding' && <BrandingSection reseller={reseller} />}
          {tab === 'notices' && <ResellerNotices resellerId={reseller.id} />}
          {tab === 'audit' && <AuditTable resellerId={reseller.id} />}
        </Tabs.Panel>
      </Tabs>
    </>
  );
}

export default function ResellerPage() {
  const query = useRead('resellers.get', { id: Number(useParams().id) });
  return (
    <Loaded query={query}>
      {(reseller) => (
        <InCurrencyOf resellerId={reseller.id}>
          <Reseller reseller={reseller} />
        </InCurrencyOf>
      )}
    </Loaded>
  );
}
