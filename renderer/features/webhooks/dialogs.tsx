import { Checkbox, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { webhookEvent, webhookMethods, type WebhookView } from '../../../contract/methods/webhooks.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr } from '../../base/components/display.tsx';
import { ConfirmDialog, FormDialog } from '../../base/components/FormDialog.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { SecretDialog } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from './strings.ts';

const EXAMPLE_URL = 'https://shop.example.com/tallywire';

function NewSecret({ secret }: { secret: string }) {
  const t = useText();
  return (
    <SecretDialog
      title={t('secret.title')}
      hint={t('secret.hint')}
      label={t('secret.title')}
      secret={secret}
    />
  );
}

export function WebhookDialog({ hook }: { hook?: WebhookView }) {
  const t = useText();
  const common = useCommonText();
  const openDialog = useOpenDialog();
  const { name = '', url = '', events = webhookEvent.options, resellerId = null } = hook ?? {};
  const form = useForm({
    initialValues: { name, url, events, resellerId },
    validate: { events: (chosen) => (chosen.length === 0 ? t('pickEvent') : null) },
  });

  async function save(requestId: string) {
    const { resellerId: scope, ...fields } = form.values;
    if (hook) return send('webhooks.update', { ...fields, id: hook.id, requestId });
    const { secret } = await send('webhooks.create', {
      ...fields,
      resellerId: scope ?? undefined,
      requestId,
    });
    return openDialog(<NewSecret secret={secret} />);
  }

  return (
    <FormDialog
      title={hook ? t('edit', { name }) : t('add')}
      submitLabel={common('save')}
      form={form}
      onSubmit={save}
    >
      <TextInput
        label={t('name')}
        required
        maxLength={limitsOf(webhookMethods['webhooks.create'], 'name').maxLength}
        data-autofocus
        {...form.getInputProps('name')}
      />
      <TextInput
        label={t('url')}
        placeholder={EXAMPLE_URL}
        required
        dir="ltr"
        maxLength={limitsOf(webhookMethods['webhooks.create'], 'url').maxLength}
        {...form.getInputProps('url')}
      />
      {!hook && (
        <ResellerPicker
          label={t('scope')}
          description={t('scopeHint')}
          placeholder={t('wholeBook')}
          clearable
          {...form.getInputProps('resellerId')}
        />
      )}
      <Checkbox.Group label={t('events')} {...form.getInputProps('events')}>
        <SimpleGrid cols={{ xs: 2 }} mt={4} verticalSpacing={6}>
          {webhookEvent.options.map((event) => (
            <Checkbox key={event} value={event} label={<Ltr>{event}</Ltr>} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
    </FormDialog>
  );
}

export function ReplaceSecretDialog({ hook: { id, name } }: { hook: WebhookView }) {
  const t = useText();
  const openDialog = useOpenDialog();
  return (
    <ConfirmDialog
      title={t('secret.replaceNamed', { name })}
      message={t('secret.warning')}
      submitLabel={t('secret.replace')}
      danger
      onSubmit={async (requestId) => {
        const { secret } = await send('webhooks.replaceSecret', { id, requestId });
        openDialog(<NewSecret secret={secret} />);
      }}
    />
  );
}

export function DeleteDialog({ hook: { id, name } }: { hook: WebhookView }) {
  const t = useText();
  const common = useCommonText();
  return (
    <ConfirmDialog
      title={t('remove.title', { name })}
      message={t('remove.message')}
      submitLabel={common('delete')}
      danger
      onSubmit={(requestId) => send('webhooks.delete', { id, requestId })}
    />
  );
}
