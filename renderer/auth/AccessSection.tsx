import { Button, Group, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { settings } from '../../contract/settings.ts';
import { send, useRead } from '../api/client.ts';
import { useOpenDialog } from '../components/dialogs.tsx';
import { Section } from '../components/display.tsx';
import { notifyDone } from '../components/feedback.tsx';
import { Form } from '../components/Form.tsx';
import { ConfirmDialog } from '../components/FormDialog.tsx';
import { SettingRow } from '../settings/SettingRow.tsx';
import { PasswordDialog, SignInsDialog } from './dialogs.tsx';
import { useText } from './strings.ts';

function Opens({ label, children }: { label: string; children: ReactNode }) {
  const openDialog = useOpenDialog();
  return (
    <Button variant="default" size="xs" onClick={() => openDialog(children)}>
      {label}
    </Button>
  );
}

const isFit = (value: string) => settings.shape['sharing.public_url'].safeParse(value).success;

function PublicAddress({ saved }: { saved: string }) {
  const t = useText();
  const form = useForm({
    initialValues: { value: saved },
    validate: { value: (value) => (isFit(value) ? null : t('access.badUrl')) },
  });

  async function save(requestId: string) {
    await send('settings.set', { key: 'sharing.public_url', ...form.values, requestId });
    notifyDone(t('access.saved'));
  }

  const footer = (busy: boolean) =>
    form.isDirty() && (
      <Button type="submit" size="xs" me="auto" mt={-6} loading={busy}>
        {t('access.save')}
      </Button>
    );
  return (
    <Form form={form} onSubmit={save} footer={footer}>
      <TextInput
        dir="ltr"
        aria-label={t('access.publicUrl')}
        placeholder={t('access.publicUrlSample')}
        {...form.getInputProps('value')}
      />
    </Form>
  );
}

function OperatorPassword() {
  const t = useText();
  const isSet = useRead('auth.account', {}).data?.hasPassword;
  return (
    <SettingRow label={t('access.operator')} hint={t('access.operatorHint')}>
      <Group gap={6}>
        <Opens label={t(isSet ? 'account.change' : 'access.set')}>
          <PasswordDialog
            title={t('access.operator')}
            doneMessage={t('access.saved')}
            onSave={({ password }) => send('auth.setOperatorPassword', { password })}
          />
        </Opens>
        {isSet && (
          <>
            <Opens label={t('account.signIns')}>
              <SignInsDialog />
            </Opens>
            <Opens label={t('access.remove')}>
              <ConfirmDialog
                title={t('access.remove')}
                message={t('access.removeAsk')}
                submitLabel={t('access.remove')}
                doneMessage={t('access.removed')}
                danger
                onSubmit={() => send('auth.setOperatorPassword', { password: null })}
              />
            </Opens>
          </>
        )}
      </Group>
    </SettingRow>
  );
}

function WindowLock() {
  const t = useText();
  const isSet = useRead('lock.get', {}).data?.hasPassword;
  return (
    <SettingRow label={t('lock.label')} hint={t('lock.hint')}>
      <Group gap={6}>
        <Opens label={t(isSet ? 'account.change' : 'access.set')}>
          <PasswordDialog
            title={t('lock.label')}
            doneMessage={t('access.saved')}
            asksCurrent={isSet}
            onSave={(values) => send('lock.setPassword', isSet ? values : { password: values.password })}
          />
        </Opens>
        {isSet && (
          <Opens label={t('access.remove')}>
            <PasswordDialog
              title={t('lock.label')}
              doneMessage={t('access.removed')}
              asksCurrent
              removes
              onSave={({ currentPassword }) => send('lock.setPassword', { currentPassword, password: null })}
            />
          </Opens>
        )}
      </Group>
    </SettingRow>
  );
}

export function AccessSection() {
  const t = useText();
  const saved = useRead('settings.get', {}).data?.['sharing.public_url'] ?? '';
  return (
    <Section title={t('access.title')}>
      <SettingRow label={t('access.publicUrl')} hint={t('access.publicUrlHint')}>
        <PublicAddress key={saved} saved={saved} />
      </SettingRow>
      <OperatorPassword />
      {window.tallywire && <WindowLock />}
    </Section>
  );
}
