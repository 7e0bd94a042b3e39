import { Alert, Button, List, Text } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconShieldCheck } from '@tabler/icons-react';
import type { Output } from '../../../contract/methods.ts';
import { read } from '../../base/api/client.ts';
import { Section } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { useWording } from '../../base/text/wording.ts';
import { useText } from '../../features/settings/strings.ts';

function Verdict({ ok, problems, problemPhrases, entries, auditRows }: Output<'books.verify'>) {
  const t = useText();
  const { say } = useWording();
  return (
    <Alert
      mt="sm"
      p="sm"
      color={ok ? 'teal' : 'red'}
      icon={ok ? <IconCheck size={18} /> : <IconAlertTriangle size={18} />}
      title={t(ok ? 'verify.ok' : 'verify.bad')}
    >
      {!ok && (
        <List size="sm" mb={4}>
          {problems.map((problem, place) => (
            <List.Item key={problem}>{say(problemPhrases[place])}</List.Item>
          ))}
        </List>
      )}
      {ok ? t('verify.checked', { entries, auditRows }) : t('verify.advice')}
    </Alert>
  );
}

export function VerifySection() {
  const t = useText();
  const verify = useAction(() => read('books.verify', {}));
  const button = (
    <Button
      variant="default"
      leftSection={<IconShieldCheck size={15} />}
      loading={verify.isPending}
      onClick={() => verify.mutate()}
    >
      {t('verify.action')}
    </Button>
  );
  return (
    <Section title={t('verify.title')} action={button}>
      <Text c="dimmed">{t('verify.hint')}</Text>
      {verify.data && <Verdict {...verify.data} />}
    </Section>
  );
}
