import { useSession } from '../api/session.ts';
import { PageHeader } from '../components/PageHeader.tsx';

export default function DashboardPage() {
  return <PageHeader title={useSession().book.name} />;
}
