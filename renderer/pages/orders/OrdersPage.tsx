import { PageHeader } from '../../base/components/PageHeader.tsx';
import { OrderButton } from '../../features/orders/OrderDialog.tsx';
import { OrderTable } from '../../features/orders/OrderTable.tsx';
import { useText } from '../../features/orders/strings.ts';

export default function OrdersPage() {
  const t = useText();
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        <OrderButton />
      </PageHeader>
      <OrderTable />
    </>
  );
}
