import { Button, Paper, Stack, Title } from '@mantine/core';
import { IconArrowsDiff, IconPlus, IconServer2 } from '@tabler/icons-react';
import { Link } from 'react-router';
import { MAX_PAGE } from '../../../contract/fields.ts';
import { useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { EmptyState, Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useText } from '../../features/panels/strings.ts';
import { SyncButton } from '../../features/panels/SyncButton.tsx';
import { ConnectDialog } from '../wizard/ConnectDialog.tsx';
import { JobTable } from './JobTable.tsx';
import { PanelCard } from './PanelCard.tsx';

export default function PanelsPage() {
  const t = useText();
  const openDialog = useOpenDialog();
  const query = useRead('panels.list', { limit: MAX_PAGE });
  const add = () => openDialog(<ConnectDialog />);
  const addButton = (
    <Button leftSection={<IconPlus size={15} />} onClick={add}>
      {t('actions.add')}
    </Button>
  );
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {(query.data?.total ?? 0) > 0 && (
          <Button
            component={Link}
            to="/panels/reconcile"
            variant="default"
            leftSection={<IconArrowsDiff size={15} />}
          >
            {t('reconcile')}
          </Button>
        )}
        {(query.data?.total ?? 0) > 1 && <SyncButton label={t('sync.all')} />}
        {addButton}
      </PageHeader>
      <Loaded query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <Paper withBorder>
              <EmptyState
                icon={IconServer2}
                title={t('emptyTitle')}
                hint={t('emptyHint')}
                action={addButton}
              />
            </Paper>
          ) : (
            <Stack gap="sm">
              {items.map((panel) => (
                <PanelCard key={panel.id} panel={panel} />
              ))}
              <Title order={2} mt="sm">
                {t('jobs.title')}
              </Title>
              <JobTable panels={items} />
            </Stack>
          )
        }
      </Loaded>
    </>
  );
}
