import { Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { Ltr, StatusBadge } from '../../base/components/display.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useJobActions, useJobText } from '../../features/panels/jobs.tsx';
import { useText } from '../../features/panels/strings.ts';
import { ConfigDrawer } from '../configs/ConfigDrawer.tsx';

function useColumns(panels: PanelView[]): ColumnsOf<'jobs.list'> {
  const format = useFormat();
  const t = useText();
  const { say } = useWording();
  const jobText = useJobText();
  return [
    {
      id: 'config',
      header: t('jobs.config'),
      grow: true,
      cell: (job) => (
        <>
          <Text fw={500} truncate>
            <Ltr>{job.username}</Ltr>
          </Text>
          <Text size="xs" c="dimmed" truncate>
            {format.series(jobText.kind(job), panels.find(({ id }) => id === job.panelId)?.name)}
          </Text>
        </>
      ),
    },
    {
      id: 'state',
      header: t('jobs.state'),
      width: 1,
      cell: (job) => (
        <StatusBadge tone={job.state === 'failed' ? 'bad' : 'warning'}>{jobText.state(job)}</StatusBadge>
      ),
    },
    {
      id: 'problem',
      header: t('jobs.problem'),

      cell: (job) => (
        <div style={{ whiteSpace: 'normal', overflowWrap: 'anywhere' }}>
          <Text lineClamp={2}>{say(job.lastErrorPhrase)}</Text>
          <Text size="xs" c="dimmed">
            {jobText.progress(job)}
          </Text>
        </div>
      ),
    },
  ];
}

/** The changes that wait for a panel or that it refused. */
export function JobTable({ panels }: { panels: PanelView[] }) {
  const t = useText();
  const url = useUrlState();
  return (
    <>
      <DataTable
        method="jobs.list"
        columns={useColumns(panels)}
        empty={{ icon: IconCheck, title: t('jobs.emptyTitle'), hint: t('jobs.emptyHint') }}
        onOpen={({ configId }) => url.set({ open: configId })}
        rowActions={useJobActions()}
      />
      <ConfigDrawer />
    </>
  );
}
