import { Anchor, Text } from '@mantine/core';
import { useState } from 'react';
import { Link } from 'react-router';
import { send } from '../../base/api/client.ts';
import { Form } from '../../base/components/Form.tsx';
import { Doorway, wideSubmit } from './Doorway.tsx';
import { NewPasswordFields, usePasswordForm } from './fields.tsx';
import { useText } from './strings.ts';

export function ResetPage({ token }: { token: string }) {
  const t = useText();
  const form = usePasswordForm();
  const [username, setUsername] = useState<string>();

  async function save() {
    const saved = await send('auth.resetPassword', { token, password: form.values.password });
    setUsername(saved.username);
  }

  const back = (
    <Anchor component={Link} to="/" replace p={6}>
      {t('back')}
    </Anchor>
  );
  return (
    <Doorway title={t('reset.title')} below={back}>
      {username ? (
        <Text role="status">{t('reset.done', { username })}</Text>
      ) : (
        <Form form={form} onSubmit={save} footer={wideSubmit(t('reset.action'))}>
          <NewPasswordFields form={form} size="md" />
        </Form>
      )}
    </Doorway>
  );
}
