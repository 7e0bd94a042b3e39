import { Alert, Button, Group, Text } from '@mantine/core';
import { IconAlertTriangle, IconHourglass } from '@tabler/icons-react';
import { useRead } from '../../base/api/client.ts';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useJobActions, useJobText } from '../panels/jobs.tsx';

/** The config's changes that wait for its panel or that the panel refused. */
export function WaitingChanges({ configId }: { configId: number }) {
  const { say } = useWording();
  const format = useFormat();
  const jobText = useJobText();
  const actionsOf = useJobActions();
  const jobs = useRead('jobs.list', { configId }).data?.items ?? [];
  return jobs.map((job) => (
    <Alert
      key={job.id}
      role="status"
      className="appears-late"
      p="sm"
      color={job.state === 'failed' ? 'red' : job.lastError ? 'yellow' : 'gray'}
      icon={job.state === 'failed' ? <IconAlertTriangle size={18} /> : <IconHourglass size={18} />}
      title={format.series(jobText.kind(job), jobText.state(job))}
    >
      <Text style={{ overflowWrap: 'anywhere' }}>{say(job.lastErrorPhrase)}</Text>
      <Text size="xs">{jobText.progress(job)}</Text>
      <Group gap="xs">
        {actionsOf(job).map(({ label, onClick }) => (
          <Button key={label} size="xs" variant="default" mt="xs" onClick={onClick}>
            {label}
          </Button>
        ))}
      </Group>
    </Alert>
  ));
}
