import { Alert, Button, SegmentedControl, Select, SimpleGrid, Switch, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconCheck, IconPlugConnected } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { Input, Output } from '../../../contract/methods.ts';
import { panelMethods, type PanelView } from '../../../contract/methods/panels.ts';
import { send, useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { ErrorAlert } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { MoreFields } from '../../base/components/MoreFields.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from './strings.ts';
import { Unenforced } from './Unenforced.tsx';

const NAMED_SERVICES = 6;

function Connected({ version, services }: Output<'panels.test'>) {
  const t = useText();
  const names = services.slice(0, NAMED_SERVICES).map(({ name }) => name);
  if (services.length > NAMED_SERVICES) names.push('…');
  return (
    <Alert color="teal" p="sm" role="status" icon={<IconCheck size={18} />}>
      {version === null ? t('test.ok') : t('test.okVersion', { version })}{' '}
      {services.length === 0
        ? t('test.noServices')
        : t('test.services', { count: services.length, names: names.join(', ') })}
    </Alert>
  );
}

const reveal = (element: HTMLElement | null) => {
  element?.scrollIntoView({ block: 'center' });
};

interface PanelDialogProps {
  panel?: PanelView;
  /** The dialog stays open until it has finished. */
  onSaved?: (panelId: number) => unknown;
}

/** Edits `panel`, or adds one. */
export function PanelDialog({ panel, onSaved }: PanelDialogProps) {
  const t = useText();
  const common = useCommonText();
  const kinds = useRead('panels.kinds', {}).data?.items ?? [];
  const form = useForm({
    initialValues: {
      kind: panel?.kind ?? '',
      name: panel?.name ?? '',
      url: panel?.url ?? '',
      credential: panel?.credential ?? '',
      username: panel?.username ?? '',
      password: '',
      token: '',
      fingerprint: panel?.fingerprint ?? '',
      proxyUrl: panel?.proxy ?? '',
      enforcesLimits: panel?.enforcesLimits ?? true,
      trafficFactor: panel && panel.trafficFactor !== 1 ? panel.trafficFactor : null,
    },
  });
  const { name, url, username, password, token, fingerprint, proxyUrl, enforcesLimits } = form.values;
  const trafficFactor = form.values.trafficFactor ?? 1;
  const kind = form.values.kind || (kinds[0]?.kind ?? '');
  const { abilities, credentials = [] } = kinds.find((offered) => offered.kind === kind) ?? {};
  const credential =
    credentials.find((offered) => offered === form.values.credential) ?? credentials[0] ?? panel?.credential;
  const needsSecret = !panel || panel.health === 'needs_credentials' || credential !== panel.credential;
  const connection = {
    url,
    ...(credential === 'token'
      ? { token: token || undefined }
      : { username, password: password || undefined }),
    fingerprint: fingerprint.trim() || null,
    // The proxy is shown without its login, so sending it back unchanged would drop that.
    proxyUrl: proxyUrl === panel?.proxy ? undefined : proxyUrl.trim() || null,
  };

  const attempt = { ...(panel ? { id: panel.id } : { kind }), ...connection };
  const test = useMutation({
    mutationFn: (input: Input<'panels.test'>) => send('panels.test', input),
    gcTime: 0,
  });
  const isTested = !test.isPending && JSON.stringify(test.variables) === JSON.stringify(attempt);

  function tryConnection() {
    const login =
      credential === 'token' ? needsSecret && { token } : { username, ...(needsSecret && { password }) };
    const needed = Object.entries({ url, ...login });
    const empty = needed.filter(([, value]) => value.trim() === '');
    for (const [field] of empty) form.setFieldError(field, common('required'));
    if (empty.length === 0) test.mutate(attempt);
  }

  const save = (requestId: string) =>
    panel
      ? send('panels.update', { ...connection, id: panel.id, name, enforcesLimits, trafficFactor, requestId })
      : send('panels.add', { ...connection, kind, name, enforcesLimits, trafficFactor, requestId });

  async function submit(requestId: string) {
    const saved: { id?: number } = await save(requestId);
    const id = saved.id ?? panel?.id;
    if (id !== undefined) await onSaved?.(id);
  }

  const field = (path: 'url' | 'username' | 'fingerprint' | 'proxyUrl') => ({
    label: t(`fields.${path}`),
    dir: 'ltr',
    autoComplete: 'off',
    spellCheck: false,
    ...form.getInputProps(path),
  });
  const secret = (path: 'password' | 'token') => ({
    label: t(`fields.${path}`),
    required: needsSecret,
    placeholder: needsSecret ? undefined : t('hints.keepPassword'),
    ...form.getInputProps(path),
  });
  const rare = (
    <>
      <TextInput description={t('hints.fingerprint')} {...field('fingerprint')} />
      <TextInput
        description={t('hints.proxyUrl')}
        placeholder="socks5://127.0.0.1:1080"
        {...field('proxyUrl')}
      />
      <NumberField
        label={t('fields.trafficFactor')}
        description={t('hints.trafficFactor')}
        unit="×"
        decimals={2}
        positive
        {...form.getInputProps('trafficFactor')}
      />
    </>
  );

  return (
    <FormDialog
      title={panel ? t('actions.edit', { name: panel.name }) : t('actions.add')}
      submitLabel={panel ? common('save') : t('actions.submit')}
      doneMessage={t(panel ? 'actions.saved' : 'actions.added', { name: name.trim() })}
      size={540}
      form={form}
      onSubmit={submit}
      secondaryAction={
        <Button
          variant="default"
          w={{ base: '100%', xs: 'auto' }}
          leftSection={<IconPlugConnected size={15} />}
          loading={test.isPending}
          onClick={tryConnection}
        >
          {t('test.action')}
        </Button>
      }
    >
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <TextInput
          label={t('fields.name')}
          placeholder={t('hints.name')}
          required
          maxLength={limitsOf(panelMethods['panels.add'], 'name').maxLength}
          data-autofocus
          {...form.getInputProps('name')}
        />
        <Select
          label={t('fields.kind')}
          {...(panel && { readOnly: true, variant: 'filled' })}
          data={kinds.map((offered) => ({ value: offered.kind, label: offered.label }))}
          {...form.getInputProps('kind')}
          value={kind}
        />
      </SimpleGrid>
      <TextInput
        required
        description={t(abilities?.lines ? 'hints.routerUrl' : 'hints.url')}
        placeholder={abilities?.lines ? undefined : 'https://panel.example:8000/dashboard/'}
        {...field('url')}
      />
      {credentials.length > 1 && (
        <SegmentedControl
          size="xs"
          aria-label={t('fields.credential')}
          data={credentials.map((value) => ({ value, label: t(`credentials.${value}`) }))}
          value={credential}
          onChange={(chosen) => form.setFieldValue('credential', chosen)}
        />
      )}
      {credential === 'token' ? (
        <SecretInput description={t('hints.token')} {...secret('token')} />
      ) : (
        <SimpleGrid cols={{ xs: 2 }} spacing="sm">
          <TextInput required {...field('username')} />
          <SecretInput {...secret('password')} />
        </SimpleGrid>
      )}
      {abilities && <Unenforced abilities={abilities} />}
      {(abilities?.enforcesLimit || abilities?.enforcesExpiry) && (
        <Switch
          label={t(abilities.enforcesLimit ? 'fields.enforcesLimits' : 'fields.enforcesExpiry')}
          description={t('hints.enforcesLimits')}
          {...form.getInputProps('enforcesLimits', { type: 'checkbox' })}
        />
      )}
      {panel && (panel.fingerprint || panel.proxy || panel.trafficFactor !== 1) ? (
        rare
      ) : (
        <MoreFields label={t('hints.more')}>{rare}</MoreFields>
      )}
      {isTested && (
        <div ref={reveal}>{test.data ? <Connected {...test.data} /> : <ErrorAlert error={test.error} />}</div>
      )}
    </FormDialog>
  );
}
