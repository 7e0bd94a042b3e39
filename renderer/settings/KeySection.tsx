import { Button, Code, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPlus } from '@tabler/icons-react';
import { send } from '../api/client.ts';
import { CopyField } from '../components/CopyField.tsx';
import { Dialog, useCloseDialog, useOpenDialog } from '../components/dialogs.tsx';
import { Section } from '../components/display.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { useText } from './strings.ts';

function NewKey({ secret }: { secret: string }) {
  const t = useText();
  const close = useCloseDialog();
  return (
    <Dialog title={t('keys.created')} size={540} closeOnClickOutside={false}>
      <Stack gap="sm" data-autofocus tabIndex={-1} style={{ outline: 0 }}>
        <Text>{t('keys.once')}</Text>
        <CopyField label={t('keys.key')} value={secret} />
        <Text size="xs" c="dimmed">
          {t('keys.use')} <Code dir="ltr">Authorization: Bearer …</Code>
        </Text>
        <Button ms="auto" onClick={close}>
          {t('keys.done')}
        </Button>
      </Stack>
    </Dialog>
  );
}

function CreateKeyDialog() {
  const t = useText();
  const openDialog = useOpenDialog();
  const form = useForm({ initialValues: { name: '' } });

  async function create(requestId: string) {
    const { key } = await send('keys.create', { ...form.values, requestId });
    openDialog(<NewKey secret={key} />);
  }

  return (
    <FormDialog title={t('keys.action')} submitLabel={t('keys.action')} form={form} onSubmit={create}>
      <TextInput
        label={t('keys.name')}
        placeholder={t('keys.nameHint')}
        required
        maxLength={100}
        data-autofocus
        {...form.getInputProps('name')}
      />
    </FormDialog>
  );
}

export function KeySection() {
  const t = useText();
  const openDialog = useOpenDialog();
  const button = (
    <Button
      variant="default"
      leftSection={<IconPlus size={15} />}
      onClick={() => openDialog(<CreateKeyDialog />)}
    >
      {t('keys.action')}
    </Button>
  );
  return (
    <Section title={t('keys.title')} action={button}>
      <Text c="dimmed">{t('keys.hint')}</Text>
    </Section>
  );
}
