import { Button, Code, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconKey, IconPlus, IconTrash } from '@tabler/icons-react';
import { apiMethods, type ApiKeyView } from '../../../contract/methods/api.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Section, StatusBadge } from '../../base/components/display.tsx';
import { ConfirmDialog, FormDialog } from '../../base/components/FormDialog.tsx';
import { SecretDialog } from '../../base/components/secrets.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

function NewKey({ secret }: { secret: string }) {
  const t = useText();
  return (
    <SecretDialog title={t('created')} hint={t('once')} label={t('key')} secret={secret}>
      <Text size="xs" c="dimmed">
        {t('use')}{' '}
        <Code dir="ltr" display="inline-block">
          Authorization: Bearer …
        </Code>
      </Text>
    </SecretDialog>
  );
}

function CreateKeyDialog({ resellerId }: { resellerId?: number }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const form = useForm({ initialValues: { name: '' } });

  async function create(requestId: string) {
    const { key } = await send('keys.create', { ...form.values, resellerId, requestId });
    openDialog(<NewKey secret={key} />);
  }

  return (
    <FormDialog title={t('action')} submitLabel={t('action')} form={form} onSubmit={create}>
      <TextInput
        label={t('name')}
        placeholder={t('nameHint')}
        required
        maxLength={limitsOf(apiMethods['keys.create'], 'name').maxLength}
        data-autofocus
        {...form.getInputProps('name')}
      />
    </FormDialog>
  );
}

function RevokeDialog({ apiKey: { id, name } }: { apiKey: ApiKeyView }) {
  const t = useText();
  return (
    <ConfirmDialog
      title={t('revokeTitle', { name })}
      message={t('revokeHint')}
      submitLabel={t('revoke')}
      doneMessage={t('revoked', { name })}
      danger
      onSubmit={(requestId) => send('keys.revoke', { id, requestId })}
    />
  );
}

function useColumns(): ColumnsOf<'keys.list'> {
  const t = useText();
  const format = useFormat();
  return [
    {
      id: 'name',
      header: t('columns.name'),
      grow: true,
      cell: ({ name }) => (
        <Text fw={500} truncate>
          {name}
        </Text>
      ),
    },
    {
      id: 'createdAt',
      header: t('columns.createdAt'),
      visibleFrom: 'sm',
      cell: ({ createdAt }) => format.date(createdAt),
    },
    {
      id: 'status',
      header: t('columns.status'),
      cell: ({ revokedAt }) => (
        <StatusBadge tone={revokedAt ? 'neutral' : 'good'}>
          {revokedAt ? t('revokedOn', { date: format.date(revokedAt) }) : t('live')}
        </StatusBadge>
      ),
    },
  ];
}

/** The caller's own keys, or those of a reseller below it. */
export function KeySection({ resellerId }: { resellerId?: number }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const columns = useColumns();
  const button = (
    <Button
      variant="default"
      leftSection={<IconPlus size={15} />}
      onClick={() => openDialog(<CreateKeyDialog resellerId={resellerId} />)}
    >
      {t('action')}
    </Button>
  );
  const actionsOf = (apiKey: ApiKeyView) => [
    apiKey.revokedAt === null && {
      label: t('revoke'),
      icon: IconTrash,
      danger: true,
      onClick: () => openDialog(<RevokeDialog apiKey={apiKey} />),
    },
  ];
  return (
    <Section title={t('title')} action={button}>
      <Text c="dimmed" mb="sm">
        {t('hint')}
      </Text>
      <DataTable
        method="keys.list"
        input={{ resellerId }}
        columns={columns}
        empty={{ icon: IconKey, title: t('empty') }}
        rowActions={actionsOf}
      />
    </Section>
  );
}
