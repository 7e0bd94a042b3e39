import { Anchor, Code, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import { comeBackIn, read, send } from '../../base/api/client.ts';
import { useAction } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { Doorway, wideSubmit } from './Doorway.tsx';
import { PasswordField } from './fields.tsx';
import { useText } from './strings.ts';

export function LockPage() {
  const t = useText();
  const form = useForm({ initialValues: { password: '' } });
  const [file, setFile] = useState<string>();
  const showWayOut = useAction(async () => setFile((await read('lock.get', {})).file));

  async function open() {
    await send('lock.open', form.values);
    comeBackIn();
  }

  const wayOut = file ? (
    <>
      <Text c="dimmed">{t('lock.wayOut')}</Text>
      <Code dir="ltr" style={{ overflowWrap: 'anywhere' }}>
        {file}
      </Code>
    </>
  ) : (
    <Anchor component="button" p={6} onClick={() => showWayOut.mutate()}>
      {t('signIn.forgot')}
    </Anchor>
  );
  return (
    <Doorway title={t('lock.title')} intro={t('lock.intro')} below={wayOut}>
      <Form form={form} onSubmit={open} footer={wideSubmit(t('lock.open'))}>
        <PasswordField size="md" autoFocus {...form.getInputProps('password')} />
      </Form>
    </Doorway>
  );
}
