import { Group, Select, Switch, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import {
  smtpOptions,
  type GatewayKind,
  type GatewayView,
  type NoticeChannel,
  type SmtpOptions,
} from '../../../contract/methods/notices.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from './strings.ts';

export interface GatewayPlace {
  channel: NoticeChannel;
  /** Without it, the business's. */
  resellerId?: number;
}

const firstKind: Record<NoticeChannel, GatewayKind> = {
  email: 'smtp',
  telegram: 'telegram',
  whatsapp: 'ultramsg',
};
const examples = { server: 'smtp.example.com', from: 'billing@example.com' };
const usualSmtp: SmtpOptions = { port: 587, security: 'starttls', from: '' };

export function GatewayDialog({ gateway, ...place }: GatewayPlace & { gateway?: GatewayView }) {
  const t = useText();
  const common = useCommonText();
  const { isOperator } = useSession();
  const form = useForm({
    initialValues: {
      kind: gateway?.kind ?? firstKind[place.channel],
      address: gateway?.address ?? '',
      smtp: gateway?.smtp ?? usualSmtp,
      account: gateway?.account ?? '',
      secret: '',
      enabled: gateway?.enabled ?? true,
    },
  });
  const { kind, address, smtp, account, secret, enabled } = form.values;
  const isMail = kind === 'smtp';
  const needsAddress = isMail || kind === 'zender';
  const keepsSecret = gateway?.hasSecret && gateway.kind === kind && gateway.address === address;

  function save(requestId: string) {
    const where = isOperator && { kind, address, smtp: isMail ? smtp : undefined };
    return send('notices.setGateway', {
      ...place,
      ...where,
      account,
      secret: secret || undefined,
      enabled,
      requestId,
    });
  }

  const addressField = isOperator && (
    <TextInput
      label={t(`gateway.address.${kind}`)}
      description={!needsAddress && t('gateway.publicAddress')}
      required={needsAddress}
      placeholder={isMail ? examples.server : undefined}
      data-autofocus={needsAddress || undefined}
      dir="ltr"
      {...form.getInputProps('address')}
    />
  );
  return (
    <FormDialog
      title={t('gateway.title', { channel: t(`channel.${place.channel}`) })}
      submitLabel={common('save')}
      doneMessage={t('gateway.saved')}
      form={form}
      onSubmit={save}
    >
      {isOperator && place.channel === 'whatsapp' && (
        <Select
          label={t('gateway.service')}
          allowDeselect={false}
          data={(['ultramsg', 'zender'] as const).map((value) => ({
            value,
            label: t(`gateway.kind.${value}`),
          }))}
          {...form.getInputProps('kind')}
        />
      )}
      {needsAddress && addressField}
      {isMail && (
        <>
          <Group grow align="start">
            <NumberField label={t('gateway.port')} required {...form.getInputProps('smtp.port')} />
            <Select
              label={t('gateway.security.label')}
              allowDeselect={false}
              data={smtpOptions.shape.security.options.map((value) => ({
                value,
                label: t(`gateway.security.${value}`),
              }))}
              {...form.getInputProps('smtp.security')}
            />
          </Group>
          <TextInput
            label={t('gateway.from')}
            placeholder={examples.from}
            required
            dir="ltr"
            {...form.getInputProps('smtp.from')}
          />
        </>
      )}
      <TextInput
        label={t(`gateway.account.${kind}`)}
        dir="ltr"
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('account')}
      />
      <SecretInput
        label={t(`gateway.secret.${kind}`)}
        description={keepsSecret && t('gateway.keepSecret')}
        {...form.getInputProps('secret')}
      />
      {!needsAddress && addressField}
      <Switch label={t('gateway.enabled')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
    </FormDialog>
  );
}
