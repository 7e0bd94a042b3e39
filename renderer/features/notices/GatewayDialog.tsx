import { Checkbox, Group, Select, Switch, TextInput } from '@mantine/core';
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
import { MoreFields } from '../../base/components/MoreFields.tsx';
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
const examples = {
  server: 'smtp.example.com',
  from: 'billing@example.com',
  proxy: 'socks5://127.0.0.1:1080',
};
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
      proxyUrl: '',
      dropsProxy: false,
      enabled: gateway?.enabled ?? true,
    },
  });
  const { kind, address, smtp, account, secret, proxyUrl, dropsProxy, enabled } = form.values;
  const isMail = kind === 'smtp';
  const needsAddress = isMail || kind === 'zender';
  const keepsSecret = gateway?.hasSecret && gateway.kind === kind && gateway.address === address;

  function save(requestId: string) {
    const where = isOperator && {
      kind,
      address,
      smtp: isMail ? smtp : undefined,
      proxyUrl: dropsProxy ? null : proxyUrl.trim() || undefined,
    };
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
  const proxyField = (
    <TextInput
      label={t('gateway.proxy')}
      description={t(gateway?.hasProxy ? 'gateway.keepProxy' : 'gateway.proxyHint')}
      placeholder={examples.proxy}
      disabled={dropsProxy}
      dir="ltr"
      autoComplete="off"
      spellCheck={false}
      {...form.getInputProps('proxyUrl')}
    />
  );
  const proxyFields = gateway?.hasProxy ? (
    <>
      {proxyField}
      <Checkbox label={t('gateway.dropProxy')} {...form.getInputProps('dropsProxy', { type: 'checkbox' })} />
    </>
  ) : (
    <MoreFields label={t('gateway.more')}>{proxyField}</MoreFields>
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
      {isOperator && !isMail && proxyFields}
    </FormDialog>
  );
}
