import { PageHeader } from '../components/PageHeader.tsx';
import { OrderButton } from './OrderDialog.tsx';
import { OrderTable } from './OrderTable.tsx';
import { useText } from './strings.ts';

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
