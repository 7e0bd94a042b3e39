import { Anchor, Button, Group, SimpleGrid } from '@mantine/core';
import { Link, useParams } from 'react-router';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { useRead } from '../../base/api/client.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { InCurrencyOf } from '../../base/components/currency.tsx';
import { Ltr, Money, StatCard, UsageBar } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { PageTabs } from '../../base/components/PageTabs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { AuditTable } from '../../features/audit/AuditTable.tsx';
import { BrandingSection } from '../../features/branding/BrandingSection.tsx';
import { PermissionsTab } from '../../features/groups/PermissionsTab.tsx';
import { KeySection } from '../../features/keys/KeySection.tsx';
import { MovementTable } from '../../features/ledger/MovementTable.tsx';
import { ResellerNotices } from '../../features/notices/ResellerNotices.tsx';
import { OrderTable } from '../../features/orders/OrderTable.tsx';
import { PricesTab } from '../../features/plans/PricesTab.tsx';
import { TrafficTab } from '../../features/quotas/TrafficTab.tsx';
import { useResellerActions } from '../../features/resellers/actions.tsx';
import { BlockNotices } from '../../features/resellers/BlockNotices.tsx';
import { PanelsTab } from '../../features/resellers/PanelsTab.tsx';
import { ResellerStatus } from '../../features/resellers/ResellerStatus.tsx';
import { useText } from '../../features/resellers/strings.ts';
import { ConfigTable } from '../configs/ConfigTable.tsx';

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
  const { held, unposted, quotaBytes, usedBytes, windowStartsAt, windowEndsAt } = reseller;
  const unheld = reseller.creditLimit > 0 ? 'page.spendableWithLimit' : 'page.spendable';
  const wallet = {
    amount: format.money(reseller.spendable),
    held: format.money(held),
    unposted: format.money(unposted),
  };
  const withoutHolds = unposted > 0 ? 'page.spendableUnposted' : unheld;
  return (
    <SimpleGrid cols={{ base: 2, md: quotaBytes === null ? 5 : 3 }} spacing="sm" mb="sm">
      <StatCard label={t('fields.balance')} hint={t(held > 0 ? 'page.spendableHeld' : withoutHolds, wallet)}>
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
  const { topUp, others } = useResellerActions()(reseller);
  const topUpButton = topUp && (
    <Button leftSection={<topUp.icon size={15} />} onClick={topUp.onClick}>
      {topUp.label}
    </Button>
  );
  const { id } = reseller;
  const traffic = { name: 'traffic', label: t('page.traffic'), content: <TrafficTab reseller={reseller} /> };
  const isMetered = reseller.kind === 'metered';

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
      <PageTabs
        tabs={[
          ...(isMetered ? [traffic] : []),
          {
            name: 'statement',
            label: t('page.statement'),
            content: <MovementTable resellerId={id} emptyAction={topUpButton} />,
          },
          { name: 'configs', label: t('page.configs'), content: <ConfigTable resellerId={id} /> },
          { name: 'orders', label: t('page.orders'), content: <OrderTable resellerId={id} /> },
          { name: 'prices', label: t('page.prices'), content: <PricesTab reseller={reseller} /> },
          ...(isMetered ? [] : [traffic]),
          { name: 'panels', label: t('page.panels'), content: <PanelsTab reseller={reseller} /> },
          {
            name: 'permissions',
            label: t('page.permissions'),
            content: <PermissionsTab reseller={reseller} />,
          },
          { name: 'keys', label: t('page.keys'), content: <KeySection resellerId={id} /> },
          { name: 'branding', label: t('page.branding'), content: <BrandingSection reseller={reseller} /> },
          { name: 'notices', label: t('page.notices'), content: <ResellerNotices resellerId={id} /> },
          { name: 'audit', label: t('page.audit'), content: <AuditTable resellerId={id} /> },
        ]}
      />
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
