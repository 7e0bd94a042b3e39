import { Alert, Button, Group, Table, Text } from '@mantine/core';
import { IconAlertTriangle, IconCheck } from '@tabler/icons-react';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, Section } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useIntervalName } from '../settings/interval.ts';
import { SettingRow } from '../settings/SettingRow.tsx';
import { useBackUp } from './back-up.ts';
import { EncryptionDialog, FolderDialog, ScheduleDialog, type StatusProps } from './dialogs.tsx';
import { RestoreDialog } from './RestoreDialog.tsx';
import { useBackupStatus } from './status.ts';
import { useText } from './strings.ts';

function LastResult({ status: { last } }: StatusProps) {
  const t = useText();
  const { say } = useWording();
  const format = useFormat();
  if (!last)
    return (
      <Text c="dimmed" mb="sm">
        {t('never')}
      </Text>
    );
  const at = format.dateTime(last.at);
  return last.error ? (
    <Alert color="red" p="sm" mb="sm" icon={<IconAlertTriangle size={18} />} title={t('lastFailed', { at })}>
      {say(last.errorPhrase, last.error)}
    </Alert>
  ) : (
    <Alert color="teal" p="sm" mb="sm" icon={<IconCheck size={18} />}>
      {t('lastGood', { at })}
    </Alert>
  );
}

function Plan({ status }: StatusProps) {
  const t = useText();
  const openDialog = useOpenDialog();
  const every = useIntervalName()(status.everyHours * 60);
  const backUp = useBackUp();
  const rows = [
    [
      'schedule',
      ScheduleDialog,
      status.everyHours > 0 ? t('schedule.summary', { every, keep: status.keep }) : every,
    ],
    ['folder', FolderDialog, <Ltr key="folder">{status.folder}</Ltr>],
    ['encryption', EncryptionDialog, t(status.encrypted ? 'encryption.on' : 'encryption.off')],
  ] as const;
  const button = (
    <Button loading={backUp.isPending} onClick={() => backUp.mutate()}>
      {t('now')}
    </Button>
  );
  return (
    <Section title={t('title')} action={button}>
      <LastResult status={status} />
      {rows.map(([name, Editor, value]) => (
        <SettingRow key={name} label={t(`${name}.label`)} hint={t(`${name}.hint`)}>
          <Group wrap="nowrap" justify="space-between" w="100%">
            <Text style={{ overflowWrap: 'anywhere' }}>{value}</Text>
            <Button variant="default" flex="none" onClick={() => openDialog(<Editor status={status} />)}>
              {t('change')}
            </Button>
          </Group>
        </SettingRow>
      ))}
    </Section>
  );
}

function Files({ status: { files, unreadPanels } }: StatusProps) {
  const t = useText();
  const format = useFormat();
  const openDialog = useOpenDialog();
  const button = (
    <Button variant="default" onClick={() => openDialog(<RestoreDialog />)}>
      {t('files.other')}
    </Button>
  );
  return (
    <Section title={t('files.title')} action={button}>
      {unreadPanels > 0 && (
        <Alert color="yellow" p="sm" mb="sm">
          {t('unread', { count: unreadPanels })}
        </Alert>
      )}
      {files.length === 0 && <Text c="dimmed">{t('files.none')}</Text>}
      <Table horizontalSpacing={0}>
        <Table.Tbody>
          {files.map(({ file, at, kind, bytes, encrypted }) => (
            <Table.Tr key={file} title={file}>
              <Table.Td>{format.dateTime(at)}</Table.Td>
              <Table.Td>{t(`files.${kind}`)}</Table.Td>
              <Table.Td c="dimmed" visibleFrom="xs">
                {encrypted && t('files.encrypted')}
              </Table.Td>
              <Table.Td c="dimmed" ta="end" visibleFrom="xs">
                {format.bytes(bytes)}
              </Table.Td>
              <Table.Td ta="end">
                <Button variant="default" size="xs" onClick={() => openDialog(<RestoreDialog file={file} />)}>
                  {t('files.restore')}
                </Button>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}

export function BackupSection() {
  const t = useText();
  const { isDemo, query } = useBackupStatus();
  if (isDemo) {
    return (
      <Section title={t('title')}>
        <Text c="dimmed">{t('demo')}</Text>
      </Section>
    );
  }
  return (
    <Loaded query={query}>
      {(status) => (
        <>
          <Plan status={status} />
          <Files status={status} />
        </>
      )}
    </Loaded>
  );
}
