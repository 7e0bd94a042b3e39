import { Button, SimpleGrid } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useParams } from 'react-router';
import type { Output } from '../../../contract/methods.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Money, StatCard } from '../../base/components/display.tsx';
import { Loaded, useAction } from '../../base/components/feedback.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useFormat } from '../../base/text/format.ts';
import { AccountTable } from '../../features/orders/AccountTable.tsx';
import { deliveredAccounts, saveAsCsv, saveAsJson } from '../../features/orders/delivery.ts';
import { OrderProgress, OrderStatus } from '../../features/orders/OrderProgress.tsx';
import { useText } from '../../features/orders/strings.ts';
import { ConfigDrawer } from '../configs/ConfigDrawer.tsx';

function Order({ order }: { order: Output<'orders.get'> }) {
  const { id, counts, quantity } = order;
  const t = useText();
  const format = useFormat();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const savingCsv = useAction(() => saveAsCsv(order));
  const saveProps = {
    variant: 'default',
    leftSection: <IconDownload size={15} />,
    disabled: deliveredAccounts(order).length === 0,
  };
  const facts = [
    order.planName,
    order.resellerName ?? t('own'),
    order.panelName ?? t('noPanel'),
    format.dateTime(order.createdAt),
  ];
  const cancelDialog = (
    <ConfirmDialog
      title={t('cancel.title', { id })}
      message={t('cancel.message')}
      submitLabel={t('cancel.action')}
      cancelLabel={t('cancel.keep')}
      danger
      onSubmit={(requestId) => send('orders.cancel', { id, requestId })}
    />
  );
  return (
    <>
      <PageHeader
        title={t('numbered', { id })}
        badge={<OrderStatus order={order} />}
        description={format.series(...facts)}
      >
        {counts.waiting > 0 && can('configs.create') && (
          <Button variant="default" onClick={() => openDialog(cancelDialog)}>
            {t('cancel.action')}
          </Button>
        )}
        <Button {...saveProps} onClick={() => savingCsv.mutate()}>
          {t('page.csv')}
        </Button>
        <Button {...saveProps} onClick={() => saveAsJson(order)}>
          {t('page.json')}
        </Button>
      </PageHeader>
      <SimpleGrid cols={{ base: 2, md: 4 }} spacing="sm" mb="sm">
        <StatCard label={t('fields.progress')} hint={<OrderProgress order={order} />}>
          {format.percent(Math.floor(((quantity - counts.waiting) / quantity) * 100) / 100)}
        </StatCard>
        <StatCard
          label={t('fields.charged')}
          hint={t('page.chargedHint', { count: counts.created, price: format.money(order.unitPrice) })}
        >
          <Money amount={order.charged} />
        </StatCard>
        <StatCard label={t('fields.held')} hint={t('page.heldHint', { count: counts.waiting })}>
          <Money amount={order.held} />
        </StatCard>
        <StatCard label={t('fields.released')} hint={t('page.releasedHint', counts)}>
          <Money amount={order.released} />
        </StatCard>
      </SimpleGrid>
      <AccountTable accounts={order.accounts} />
      <ConfigDrawer />
    </>
  );
}

export default function OrderPage() {
  const query = useRead('orders.get', { id: Number(useParams().id) });
  return <Loaded query={query}>{(order) => <Order order={order} />}</Loaded>;
}
