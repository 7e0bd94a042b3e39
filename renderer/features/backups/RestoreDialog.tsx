import { Button, Group, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import type { BackupContents } from '../../../contract/methods/backups.ts';
import { restartAs, send } from '../../base/api/client.ts';
import { Dialog, useCloseDialog } from '../../base/components/dialogs.tsx';
import { notifyDone } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { Contents } from './Contents.tsx';
import { PathInput } from './PathInput.tsx';
import { useText } from './strings.ts';

/** Two steps: the backup is checked and shown, and only then restored. */
export function RestoreDialog({ file = '', checked }: { file?: string; checked?: BackupContents }) {
  const t = useText();
  const common = useCommonText();
  const close = useCloseDialog();
  const form = useForm({ initialValues: { file: checked?.file ?? file, passphrase: '' } });
  const [backup, setBackup] = useState(checked);
  const [isLocked, setIsLocked] = useState(false);

  async function check() {
    try {
      setBackup(await send('backups.inspect', { ...form.values, file: form.values.file.trim() }));
    } catch (error) {
      if (isLocked || !(error instanceof Refusal && error.field === 'passphrase')) throw error;
      setIsLocked(true);
    }
  }

  async function restore(chosen: BackupContents) {
    await send('backups.restore', { ...form.values, file: chosen.file });
    close();
    restartAs();
    notifyDone(t('restore.done'));
  }

  const footer = (busy: boolean) => (
    <Group gap="xs" className="dialog-footer">
      <Button variant="default" ms="auto" onClick={close}>
        {common('cancel')}
      </Button>
      {/* A separate button, so that pressing Enter twice on the check does not start the restore. */}
      <Button key={backup?.file} type="submit" color={backup && 'red'} loading={busy}>
        {t(backup ? 'restore.confirm' : 'restore.check')}
      </Button>
    </Group>
  );

  return (
    <Dialog title={t('restore.title')} closeOnClickOutside={false}>
      <Form form={form} onSubmit={() => (backup ? restore(backup) : check())} footer={footer}>
        {backup ? (
          <>
            <Contents backup={backup} />
            <Text c="dimmed">{t('restore.effect')}</Text>
          </>
        ) : (
          <>
            <PathInput
              kind="file"
              label={t('restore.file')}
              onPick={(path) => form.setFieldValue('file', path)}
              {...form.getInputProps('file')}
            />
            {isLocked && (
              <SecretInput
                autoFocus
                label={t('encryption.passphrase')}
                {...form.getInputProps('passphrase')}
              />
            )}
          </>
        )}
      </Form>
    </Dialog>
  );
}
