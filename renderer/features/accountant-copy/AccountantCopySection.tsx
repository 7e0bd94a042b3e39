import { Alert, Button, Group, Select, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { Refusal } from '../../../contract/errors.ts';
import { MAX_COUNTED_CHANGES, type PushTarget } from '../../../contract/methods/push.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, Section, StatusBadge } from '../../base/components/display.tsx';
import { Loaded, notifyDone, useAction, useErrorMessage } from '../../base/components/feedback.tsx';
import { ConfirmDialog, FormDialog } from '../../base/components/FormDialog.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useIntervalName } from '../settings/interval.ts';
import { SettingRow } from '../settings/SettingRow.tsx';
import { useText } from './strings.ts';

function TargetDialog({ target }: { target: PushTarget | null }) {
  const t = useText();
  const common = useCommonText();
  const nameOf = useIntervalName();
  const messageOf = useErrorMessage();
  const everyMinutes = target?.everyMinutes ?? 15;
  const test = useMutation({ mutationFn: (url: string | undefined) => send('push.test', { url }) });
  const form = useForm({ initialValues: { url: '', everyMinutes }, onValuesChange: () => test.reset() });
  const url = form.values.url.trim() || undefined;

  function runTest() {
    form.clearErrors();
    test.mutate(url, { onError: (error) => form.setFieldError('url', messageOf(error)) });
  }

  return (
    <FormDialog
      title={t('title')}
      submitLabel={common('save')}
      form={form}
      onSubmit={(requestId) => send('push.configure', { ...form.values, url, requestId })}
      secondaryAction={
        <Button variant="default" loading={test.isPending} onClick={runTest}>
          {t('test.button')}
        </Button>
      }
    >
      <SecretInput
        data-autofocus
        required={!target}
        autoComplete="off"
        label={t('address.label')}
        description={t(target ? 'address.keep' : 'address.form')}
        placeholder="postgres://user:password@host/database"
        {...form.getInputProps('url')}
      />
      <Select
        label={t('schedule.label')}
        data={[...new Set([1, 15, 60, 360, 1440, 0, everyMinutes])].map((value) => ({
          value,
          label: nameOf(value),
        }))}
        {...form.getInputProps('everyMinutes')}
      />
      {test.data && (
        <Alert color={test.data.holds === 'disagreeing_copy' ? 'yellow' : 'teal'} p="sm">
          {t(`test.${test.data.holds}`, { label: test.data.label })}
        </Alert>
      )}
    </FormDialog>
  );
}

interface TargetProps {
  target: PushTarget;
}

function Confirmed({ action, label }: { action: 'replace' | 'remove'; label: string }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const name = t(`${action}.button`);
  const dialog = (
    <ConfirmDialog
      danger
      title={name}
      submitLabel={name}
      message={t(`${action}.message`, { label })}
      onSubmit={() => (action === 'replace' ? send('push.run', { replace: true }) : send('push.remove', {}))}
    />
  );
  return (
    <Button variant="default" c="var(--bad)" mt="sm" display="block" onClick={() => openDialog(dialog)}>
      {name}
    </Button>
  );
}

function Failure({ target: { lastErrorPhrase: lastError, triedAt, disagrees, label } }: TargetProps) {
  const t = useText();
  const { say } = useWording();
  const format = useFormat();
  if (lastError === null || triedAt === null) return null;
  const title = disagrees ? t('replace.stopped') : t('failed', { at: format.dateTime(triedAt) });
  return (
    <Alert color="red" p="sm" mb="sm" icon={<IconAlertTriangle size={18} />} title={title}>
      {say(lastError)}
      {disagrees && <Confirmed action="replace" label={label} />}
    </Alert>
  );
}

function Lag({ target: { behind, disagrees } }: TargetProps) {
  const t = useText();
  const { entries, auditRows, changedRows } = behind;
  if (disagrees) return <StatusBadge tone="bad">{t('behind.disagrees')}</StatusBadge>;
  if (entries === 0 && auditRows === 0 && changedRows === 0)
    return <StatusBadge tone="good">{t('behind.none')}</StatusBadge>;
  if (changedRows === null) return <StatusBadge tone="warning">{t('behind.incomplete')}</StatusBadge>;
  const others =
    changedRows >= MAX_COUNTED_CHANGES
      ? t('behind.manyOthers')
      : t('behind.others', { count: auditRows + changedRows });
  return (
    <Group gap="xs">
      <StatusBadge tone="warning">{t('behind.some')}</StatusBadge>
      <Text>{t('behind.waiting', { entries: t('behind.entries', { count: entries }), others })}</Text>
    </Group>
  );
}

/** A refused copy is explained at length in the section, and needs no notice as well. */
function unlessShownAbove(error: unknown): void {
  if (!(error instanceof Refusal && error.code === 'conflict')) throw error;
}

function Target({ target }: TargetProps) {
  const t = useText();
  const format = useFormat();
  const openDialog = useOpenDialog();
  const every = useIntervalName()(target.everyMinutes);
  const run = useAction(() => send('push.run', {}).then(() => notifyDone(t('done')), unlessShownAbove));
  const { exportedAt, label } = target;
  const buttons = (
    <Group gap="xs">
      <Button variant="default" onClick={() => openDialog(<TargetDialog target={target} />)}>
        {t('change')}
      </Button>
      <Button loading={run.isPending} onClick={() => run.mutate()}>
        {t('now')}
      </Button>
    </Group>
  );
  return (
    <Section title={t('title')} action={buttons}>
      <Failure target={target} />
      <SettingRow
        label={t('behind.label')}
        hint={exportedAt ? t('behind.exportedAt', { at: format.dateTime(exportedAt) }) : t('behind.never')}
      >
        <Lag target={target} />
      </SettingRow>
      <SettingRow label={t('address.label')} hint={t('address.hint')}>
        <Text style={{ overflowWrap: 'anywhere' }}>
          <Ltr>{label}</Ltr>
        </Text>
      </SettingRow>
      <SettingRow label={t('schedule.label')} hint={t('schedule.hint')}>
        {every}
      </SettingRow>
      <Confirmed action="remove" label={label} />
    </Section>
  );
}

export function AccountantCopySection() {
  const t = useText();
  const openDialog = useOpenDialog();
  const query = useRead('push.status', {});
  const setUp = <Button onClick={() => openDialog(<TargetDialog target={null} />)}>{t('setUp')}</Button>;
  return (
    <Loaded query={query}>
      {({ available, target }) =>
        target ? (
          <Target target={target} />
        ) : (
          <Section title={t('title')} action={available && setUp}>
            <Text c="dimmed">{t(available ? 'intro' : 'demo')}</Text>
          </Section>
        )
      }
    </Loaded>
  );
}
