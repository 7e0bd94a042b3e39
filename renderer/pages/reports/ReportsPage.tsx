import { Group, Paper } from '@mantine/core';
import { IconUser } from '@tabler/icons-react';
import { useSession } from '../../base/api/session.ts';
import { EmptyState } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { MonthPackButton } from '../../features/invoices/MonthPackButton.tsx';
import { ReportFilters } from './ReportFilters.tsx';
import classes from './ReportsPage.module.css';
import { ReportView } from './ReportView.tsx';
import { useReportRequest } from './request.ts';
import { SaveMenu } from './SaveMenu.tsx';
import { useText } from './strings.ts';

export default function ReportsPage() {
  const t = useText();
  const { isOperator } = useSession();
  const { request } = useReportRequest();
  const lacksWallet = request.report === 'statement' && isOperator && request.resellerId === undefined;
  return (
    <>
      <PageHeader title={t('title')} description={t(`hints.${request.report}`)}>
        <SaveMenu request={request} disabled={lacksWallet} />
        <MonthPackButton />
      </PageHeader>
      <Group gap="xs" mb="sm" className={classes.filters}>
        <ReportFilters />
      </Group>
      {lacksWallet ? (
        <Paper withBorder>
          <EmptyState icon={IconUser} title={t('noWallet.title')} hint={t('noWallet.hint')} />
        </Paper>
      ) : (
        <ReportView key={JSON.stringify(request)} request={request} />
      )}
    </>
  );
}
