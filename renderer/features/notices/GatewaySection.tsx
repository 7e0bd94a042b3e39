import { Button, Group, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconTrash } from '@tabler/icons-react';
import type { GatewayView } from '../../../contract/methods/notices.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, Section, StatusBadge } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { ConfirmDialog, FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { GatewayDialog, type GatewayPlace } from './GatewayDialog.tsx';
import { useText } from './strings.ts';
import { expectSent } from './test-outcome.ts';

function TestDialog(place: GatewayPlace) {
  const t = useText();
  const form = useForm({ initialValues: { to: '' } });
  return (
    <FormDialog
      title={t('test.action')}
      submitLabel={t('test.action')}
      doneMessage={t('test.done')}
      form={form}
      onSubmit={() => expectSent(send('notices.sendTest', { ...place, ...form.values }))}
    >
      <TextInput
        label={t(`test.to.${place.channel}`)}
        description={t(`test.hint.${place.channel}`)}
        required
        dir="ltr"
        data-autofocus
        {...form.getInputProps('to')}
      />
    </FormDialog>
  );
}

function Details({ gateway, ...place }: GatewayPlace & { gateway: GatewayView }) {
  const t = useText();
  const common = useCommonText();
  const { isOperator } = useSession();
  const openDialog = useOpenDialog();
  const { kind, ready, enabled, address, account, smtp } = gateway;
  const idle = enabled ? 'incomplete' : 'off';
  const removal = (
    <ConfirmDialog
      title={t('gateway.removeTitle', { channel: t(`channel.${place.channel}`) })}
      message={t('gateway.removeMessage')}
      submitLabel={t('gateway.remove')}
      danger
      onSubmit={(requestId) => send('notices.removeGateway', { ...place, requestId })}
    />
  );
  return (
    <Group gap="xs" mt="sm">
      <StatusBadge tone={ready ? 'good' : 'neutral'}>{t(`gateway.${ready ? 'ready' : idle}`)}</StatusBadge>
      <Text flex="1 1 140px" miw={0} truncate>
        <Ltr>{[t(`gateway.kind.${kind}`), smtp?.from ?? account, address].filter(Boolean).join(' · ')}</Ltr>
      </Text>
      <Group gap="xs" wrap="nowrap">
        <Button variant="default" onClick={() => openDialog(<TestDialog {...place} />)}>
          {t('test.action')}
        </Button>
        <Button variant="default" onClick={() => openDialog(<GatewayDialog {...place} gateway={gateway} />)}>
          {common('edit')}
        </Button>
        <ActionMenu
          outlined
          actions={[
            isOperator && {
              label: t('gateway.remove'),
              icon: IconTrash,
              danger: true,
              onClick: () => openDialog(removal),
            },
          ]}
        />
      </Group>
    </Group>
  );
}

export function GatewaySection(place: GatewayPlace) {
  const t = useText();
  const { isOperator } = useSession();
  const openDialog = useOpenDialog();
  const { channel, resellerId } = place;
  const query = useRead('notices.gateways', { resellerId });
  const gateway = query.data?.items.find((each) => each.channel === channel);
  const setUp = isOperator && query.isSuccess && !gateway && (
    <Button variant="default" onClick={() => openDialog(<GatewayDialog {...place} />)}>
      {t('gateway.setUp')}
    </Button>
  );
  return (
    <Section title={t(`channel.${channel}`)} action={setUp}>
      <Text c="dimmed">{t(`gateway.about.${resellerId === undefined ? channel : 'own'}`)}</Text>
      <Loaded query={query}>{() => gateway && <Details {...place} gateway={gateway} />}</Loaded>
    </Section>
  );
}
