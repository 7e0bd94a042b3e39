import { PageHeader } from '../../base/components/PageHeader.tsx';
import { AuditTable } from './AuditTable.tsx';
import { useText } from './strings.ts';

export default function AuditPage() {
  const t = useText();
  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />
      <AuditTable />
    </>
  );
}
