import { Checkbox, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ConfirmDialog, FormDialog } from '../../base/components/FormDialog.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { CommentField } from './fields.tsx';
import { isFreeForm } from './marks.ts';
import { QuotedDialog } from './QuotedDialog.tsx';
import { useText } from './strings.ts';

export function ResetDialog({ config }: { config: ConfigView }) {
  const { id, username: name, planId } = config;
  const t = useText();
  const mayChoose = useSession().isOperator && planId !== null;
  const form = useForm({ initialValues: { charge: false } });
  const charge = form.values.charge || undefined;
  return (
    <QuotedDialog
      config={config}
      title={t('reset.title', { name })}
      action={t('reset.submit')}
      doneMessage={t('reset.done', { name })}
      form={mayChoose ? form : undefined}
      quote={useRead('configs.quoteReset', { id, charge })}
      buy={(agreed) => send('configs.resetUsage', { ...agreed, charge })}
    >
      <Text>{t(isFreeForm(config) ? 'reset.quotaHint' : 'reset.hint')}</Text>
      {mayChoose && (
        <Checkbox
          label={t('reset.charge')}
          data-autofocus
          {...form.getInputProps('charge', { type: 'checkbox' })}
        />
      )}
    </QuotedDialog>
  );
}

export function ExtendDialog({ config }: { config: ConfigView }) {
  const { id, username: name } = config;
  const t = useText();
  const form = useForm<{ days: number | null }>({ initialValues: { days: 7 } });
  const days = form.values.days ?? 0;
  return (
    <QuotedDialog
      config={config}
      title={t('extend.title', { name })}
      action={t('extend.action')}
      doneMessage={t('extend.done', { name })}
      form={form}
      quote={useRead('configs.quoteExtension', days ? { id, days } : null, { keepPrevious: true })}
      buy={({ requestId }) => send('configs.extend', { id, days, requestId })}
    >
      <NumberField
        label={t('extend.days')}
        description={t(config.firstUseDays === null ? 'extend.hint' : 'extend.unstartedHint')}
        required
        positive
        data-autofocus
        {...form.getInputProps('days')}
      />
    </QuotedDialog>
  );
}

export function NewLinkDialog({ config: { id, username: name } }: { config: ConfigView }) {
  const t = useText();
  return (
    <ConfirmDialog
      title={t('newLink.title', { name })}
      message={t('newLink.message')}
      submitLabel={t('newLink.action')}
      doneMessage={t('newLink.done', { name })}
      danger
      onSubmit={(requestId) => send('configs.newLink', { id, requestId })}
    />
  );
}

export function CommentDialog({ config }: { config: ConfigView }) {
  const t = useText();
  const common = useCommonText();
  const form = useForm({ initialValues: { comment: config.comment } });
  return (
    <FormDialog
      title={t('comment.title', { name: config.username })}
      submitLabel={common('save')}
      form={form}
      onSubmit={(requestId) => send('configs.update', { id: config.id, ...form.values, requestId })}
    >
      <CommentField data-autofocus {...form.getInputProps('comment')} />
    </FormDialog>
  );
}

export function ReleaseDialog({ config: { id, username: name, panelName } }: { config: ConfigView }) {
  const t = useText();
  return (
    <ConfirmDialog
      title={t('release.title', { name })}
      message={t('release.message', { panel: panelName ?? '' })}
      submitLabel={t('release.action')}
      doneMessage={t('release.done', { name })}
      onSubmit={(requestId) => send('configs.release', { id, requestId })}
    />
  );
}

export function DeleteDialog({ config: { id, username: name, panelName } }: { config: ConfigView }) {
  const t = useText();
  const common = useCommonText();
  return (
    <ConfirmDialog
      title={t('remove.title', { name })}
      message={panelName === null ? t('remove.booksOnly') : t('remove.onPanel', { panel: panelName })}
      submitLabel={common('delete')}
      doneMessage={t('remove.done', { name })}
      danger
      onSubmit={(requestId) => send('configs.delete', { id, requestId })}
    />
  );
}
