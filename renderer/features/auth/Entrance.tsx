import { Anchor, Code, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useEffect, useState, type ReactNode } from 'react';
import { Link, useMatch } from 'react-router';
import { comeBackIn, queryClient, read, send } from '../../base/api/client.ts';
import { useShutOut } from '../../base/api/shut-out.ts';
import { useAction } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { Doorway, wideSubmit } from './Doorway.tsx';
import { NewPasswordFields, PasswordField, usePasswordForm } from './fields.tsx';
import { SignInPage } from './SignInPage.tsx';
import { useText } from './strings.ts';

function LockPage() {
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

function ResetPage({ token }: { token: string }) {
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

/** Shows its children until a call needs a sign-in, and then the sign-in or unlock page. */
export function Entrance({ children }: { children: ReactNode }) {
  const shutOut = useShutOut();
  const token = useMatch('/reset/:token')?.params.token;
  // Clears what was loaded, so that the next person to sign in cannot see it.
  useEffect(() => {
    if (shutOut) queryClient.clear();
  }, [shutOut]);

  if (token) return <ResetPage key={token} token={token} />;
  if (!shutOut) return children;
  return window.tallywire ? <LockPage /> : <SignInPage reason={shutOut.reason} />;
}
