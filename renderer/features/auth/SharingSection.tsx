import { Alert, Button, Group, SimpleGrid, Stack, TagsInput, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { SharingSetup } from '../../../contract/methods/window.ts';
import { send, useRead } from '../../base/api/client.ts';
import { CopyField } from '../../base/components/CopyField.tsx';
import { Section, StatusBadge } from '../../base/components/display.tsx';
import { Loaded, useAction } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';

function SharingForm({ setup, isRunning }: { setup: SharingSetup; isRunning: boolean }) {
  const t = useText();
  const form = useForm({ initialValues: setup });
  const stop = useAction(() => send('sharing.set', { ...setup, enabled: false }));
  const start = () => send('sharing.set', { ...form.values, enabled: true });
  const field = (name: Exclude<keyof SharingSetup, 'enabled'>) => ({
    label: t(`sharing.${name}`),
    description: t(`sharing.${name}Hint`),
    ...form.getInputProps(name),
  });

  const footer = (busy: boolean) => (
    <Group gap="xs">
      <Button type="submit" loading={busy}>
        {t(isRunning ? 'sharing.apply' : 'sharing.start')}
      </Button>
      {setup.enabled && (
        <Button variant="default" loading={stop.isPending} onClick={() => stop.mutate()}>
          {t('sharing.stop')}
        </Button>
      )}
    </Group>
  );
  return (
    <Form form={form} onSubmit={start} footer={footer}>
      <SimpleGrid cols={{ base: 1, sm: 2 }} verticalSpacing="sm">
        <TextInput dir="ltr" required {...field('host')} />
        <NumberField required {...field('port')} />
        <TextInput dir="ltr" {...field('tlsCert')} />
        <TextInput dir="ltr" {...field('tlsKey')} />
        <TagsInput dir="ltr" splitChars={[',', ' ']} {...field('allowHost')} />
        <TagsInput dir="ltr" splitChars={[',', ' ']} {...field('trustProxy')} />
      </SimpleGrid>
    </Form>
  );
}

function DesktopSharing() {
  const t = useText();
  const { say } = useWording();
  return (
    <Loaded query={useRead('sharing.get', {})}>
      {({ setup, addresses, warningPhrase: warning, problemPhrase: problem }) => {
        const isRunning = addresses.length > 0;
        const trouble = problem ?? warning;
        const status = isRunning ? (
          <StatusBadge tone="good">{t('sharing.on')}</StatusBadge>
        ) : (
          <StatusBadge tone={problem ? 'bad' : 'neutral'}>
            {t(problem ? 'sharing.failed' : 'sharing.off')}
          </StatusBadge>
        );
        return (
          <Section title={t('sharing.title')} action={status}>
            <Stack gap="sm">
              <Text c="dimmed">{t('sharing.intro')}</Text>
              {addresses.map((address) => (
                <CopyField key={address} label={t('sharing.address')} value={address} />
              ))}
              {trouble && (
                <Alert color={problem ? 'red' : 'yellow'} p="sm">
                  {say(trouble)}
                </Alert>
              )}
              <SharingForm setup={setup} isRunning={isRunning} />
            </Stack>
          </Section>
        );
      }}
    </Loaded>
  );
}

export function SharingSection() {
  const t = useText();
  if (window.tallywire) return <DesktopSharing />;
  return (
    <Section title={t('sharing.title')}>
      <Text c="dimmed">{t('sharing.served')}</Text>
    </Section>
  );
}
