import { Alert, Anchor, Code, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import { comeBackIn, send } from '../../base/api/client.ts';
import { Form } from '../../base/components/Form.tsx';
import { useWording } from '../../base/text/wording.ts';
import { Doorway, wideSubmit } from './Doorway.tsx';
import { PasswordField, UsernameField } from './fields.tsx';
import { useText } from './strings.ts';

const LINK_COMMAND = 'tallywire --browser';
const isOwnComputer = ['127.0.0.1', '[::1]', 'localhost'].includes(window.location.hostname);

function ForgotPage({ username, onBack }: { username: string; onBack: () => void }) {
  const t = useText();
  const form = useForm({ initialValues: { username } });
  const [outcome, setOutcome] = useState<'sent' | 'noEmail'>();

  async function ask() {
    const { emailIsSetUp } = await send('auth.forgotPassword', form.values);
    setOutcome(emailIsSetUp ? 'sent' : 'noEmail');
  }

  const back = (
    <Anchor component="button" p={6} onClick={onBack}>
      {t('back')}
    </Anchor>
  );
  return (
    <Doorway title={t('forgot.title')} intro={outcome ? undefined : t('forgot.intro')} below={back}>
      {outcome ? (
        <Text role="status">{t(`forgot.${outcome}`)}</Text>
      ) : (
        <Form form={form} onSubmit={ask} footer={wideSubmit(t('forgot.action'))}>
          <UsernameField {...form.getInputProps('username')} />
        </Form>
      )}
    </Doorway>
  );
}

/** `reason` says why the last sign-in no longer works. */
export function SignInPage({ reason }: { reason: Phrase | null }) {
  const t = useText();
  const { say } = useWording();
  const form = useForm({ initialValues: { username: '', password: '' } });
  const [forgot, setForgot] = useState(false);
  const [hasTried, setHasTried] = useState(false);
  if (forgot) return <ForgotPage username={form.values.username} onBack={() => setForgot(false)} />;

  async function signIn() {
    setHasTried(true);
    await send('auth.signIn', form.values);
    comeBackIn();
  }

  const below = (
    <>
      <Anchor component="button" p={6} onClick={() => setForgot(true)}>
        {t('signIn.forgot')}
      </Anchor>
      {isOwnComputer && (
        <Text size="xs" c="dimmed">
          {t('signIn.owner')}{' '}
          <Code dir="ltr" display="inline-block">
            {LINK_COMMAND}
          </Code>
        </Text>
      )}
    </>
  );
  return (
    <Doorway title={t('signIn.title')} below={below}>
      <Form form={form} onSubmit={signIn} footer={wideSubmit(t('signIn.title'))}>
        {reason && !hasTried && (
          <Alert color="yellow" p="sm">
            {say(reason)}
          </Alert>
        )}
        <UsernameField {...form.getInputProps('username')} />
        <PasswordField size="md" {...form.getInputProps('password')} />
      </Form>
    </Doorway>
  );
}
