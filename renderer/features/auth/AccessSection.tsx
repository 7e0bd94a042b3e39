import { Button, Group, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { settings } from '../../../contract/settings.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Section } from '../../base/components/display.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { SettingRow } from '../settings/SettingRow.tsx';
import { ValueForm } from '../settings/ValueForm.tsx';
import { PasswordDialog } from './PasswordDialog.tsx';
import { SignInsDialog } from './SignInsDialog.tsx';
import { useText } from './strings.ts';

function Opens({ label, children }: { label: string; children: ReactNode }) {
  const openDialog = useOpenDialog();
  return (
    <Button variant="default" onClick={() => openDialog(children)}>
      {label}
    </Button>
  );
}

const isFit = (value: unknown) => settings.shape['sharing.public_url'].safeParse(value).success;

function PublicAddress() {
  const t = useText();
  const saved = useRead('settings.get', {}).data?.['sharing.public_url'] ?? '';
  const label = t('access.publicUrl');
  return (
    <SettingRow label={label} hint={t('access.publicUrlHint')}>
      <ValueForm
        label={label}
        saved={saved}
        check={(value) => (isFit(value) ? null : t('access.badUrl'))}
        onSave={(value, requestId) => send('settings.set', { key: 'sharing.public_url', value, requestId })}
      >
        {(props) => (
          <TextInput dir="ltr" placeholder="https://books.example.com" {...props} required={false} />
        )}
      </ValueForm>
    </SettingRow>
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
  return (
    <Section title={t('access.title')}>
      <PublicAddress />
      <OperatorPassword />
      {window.tallywire && <WindowLock />}
    </Section>
  );
}
