import { Box, Button, Checkbox, Group, Paper, Stack, Switch, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconServer2 } from '@tabler/icons-react';
import { Link } from 'react-router';
import type { Output } from '../../../contract/methods.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { EmptyState, Loaded, useAction } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { ResellerLinks } from '../links/ResellerLinks.tsx';
import { useManages } from './actions.tsx';
import { useText } from './strings.ts';

type UsablePanel = Output<'panels.usable'>['items'][number];

interface Assignment {
  resellerId: number;
  /** The panel as the parent has it. */
  offered: UsablePanel;
  assigned: UsablePanel | undefined;
}

function ServicesDialog({ resellerId, offered, assigned }: Assignment) {
  const t = useText();
  const common = useCommonText();
  const form = useForm({
    initialValues: {
      all: assigned?.allServices ?? true,
      serviceIds: assigned?.services.map(({ id }) => id) ?? [],
    },
    validate: { serviceIds: (ids, { all }) => (all || ids.length > 0 ? null : t('panels.chooseOne')) },
  });
  const { all, serviceIds } = form.values;
  return (
    <FormDialog
      title={t('panels.chooseOn', { name: offered.name })}
      submitLabel={common('save')}
      form={form}
      onSubmit={(requestId) =>
        send('panels.assign', {
          resellerId,
          panelId: offered.id,
          serviceIds: all ? null : serviceIds,
          requestId,
        })
      }
    >
      <Switch
        label={t('panels.allServices')}
        description={t('panels.allHint')}
        data-autofocus
        {...form.getInputProps('all', { type: 'checkbox' })}
      />
      <Checkbox.Group {...form.getInputProps('serviceIds')}>
        <Stack gap="xs" mb={4}>
          {offered.services.map(({ id, name }) => (
            <Checkbox key={id} value={id} label={name} disabled={all} />
          ))}
        </Stack>
      </Checkbox.Group>
    </FormDialog>
  );
}

function PanelRow({ canChange, ...assignment }: Assignment & { canChange: boolean }) {
  const { resellerId, offered, assigned } = assignment;
  const t = useText();
  const openDialog = useOpenDialog();
  const toggle = useAction(() =>
    send(assigned ? 'panels.unassign' : 'panels.assign', { resellerId, panelId: offered.id }),
  );
  const services = assigned?.allServices
    ? t('panels.allServices')
    : assigned?.services.map(({ name }) => name).join(', ');
  return (
    <Paper withBorder px="md" py="xs">
      <Group wrap="nowrap">
        {canChange && (
          <Switch
            aria-label={offered.name}
            checked={assigned !== undefined}
            onChange={() => toggle.mutate()}
          />
        )}
        <Box flex={1} miw={0}>
          <Text fw={500}>{offered.name}</Text>
          <Text size="xs" c="dimmed" truncate>
            {services ?? t('panels.unassigned')}
          </Text>
        </Box>
        {canChange && assigned && offered.services.length > 0 && (
          <Button variant="default" onClick={() => openDialog(<ServicesDialog {...assignment} />)}>
            {t('panels.choose')}
          </Button>
        )}
      </Group>
    </Paper>
  );
}

function WanCheckSwitch({ reseller: { id, skipsWanCheck } }: { reseller: ResellerView }) {
  const t = useText();
  const isOn = useRead('settings.get', {}).data?.['panel.wan_check'];
  const toggle = useAction(() => send('resellers.update', { id, skipsWanCheck: !skipsWanCheck }));
  if (!isOn) return null;
  return (
    <Switch
      mt="xs"
      label={t('panels.skipWanCheck')}
      description={t('panels.skipWanCheckHint')}
      checked={skipsWanCheck}
      onChange={() => toggle.mutate()}
    />
  );
}

export function PanelsTab({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const { can, isOperator } = useSession();
  const canChange = useManages()(reseller) && can('resellers.edit');
  const own = useRead('panels.usable', { resellerId: reseller.id });
  const offered = useRead('panels.usable', {
    resellerId: canChange ? (reseller.parentId ?? undefined) : reseller.id,
  });
  const isTopLevel = isOperator && reseller.parentId === null;
  const connect = isTopLevel && (
    <Button component={Link} to="/panels">
      {t('panels.connect')}
    </Button>
  );

  const list = (panels: UsablePanel[], assigned: UsablePanel[]) =>
    panels.length === 0 ? (
      <Paper withBorder>
        <EmptyState
          icon={IconServer2}
          title={t('panels.emptyTitle')}
          hint={t(isTopLevel ? 'panels.emptyHint' : 'panels.emptyParentHint')}
          action={connect}
        />
      </Paper>
    ) : (
      <Stack gap="xs">
        {canChange && <Text c="dimmed">{t('panels.intro', { name: reseller.name })}</Text>}
        {panels.map((panel) => (
          <PanelRow
            key={panel.id}
            resellerId={reseller.id}
            offered={panel}
            assigned={assigned.find(({ id }) => id === panel.id)}
            canChange={canChange}
          />
        ))}
        {isOperator && canChange && <WanCheckSwitch reseller={reseller} />}
      </Stack>
    );

  return (
    <Stack gap="md">
      <Loaded query={offered}>
        {(parent) => <Loaded query={own}>{({ items }) => list(parent.items, items)}</Loaded>}
      </Loaded>
      {isOperator && !reseller.deleted && <ResellerLinks reseller={reseller} />}
    </Stack>
  );
}
