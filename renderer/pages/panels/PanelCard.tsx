import { Alert, Anchor, Box, Button, Group, Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { IconAlertTriangle, IconPencil, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { PanelHealth, PanelView } from '../../../contract/methods/panels.ts';
import { send, useRead } from '../../base/api/client.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, StatusBadge, type Tone } from '../../base/components/display.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { PanelLinks } from '../../features/links/PanelLinks.tsx';
import { PanelDialog } from '../../features/panels/PanelDialog.tsx';
import { useText } from '../../features/panels/strings.ts';
import { SyncButton } from '../../features/panels/SyncButton.tsx';
import { Unenforced } from '../../features/panels/Unenforced.tsx';
import { isUntouched, WizardButton, WizardOffer } from '../wizard/WizardButton.tsx';

const tones: Record<PanelHealth, Tone> = {
  unknown: 'neutral',
  ok: 'good',
  unreachable: 'bad',
  unauthorized: 'bad',
  needs_credentials: 'warning',
};

function Figure({ label, alarm = false, children }: { label: string; alarm?: boolean; children: ReactNode }) {
  return (
    <Box miw={0} role="group" aria-label={label}>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text fw={500} c={alarm ? 'var(--bad)' : undefined} truncate>
        {children}
      </Text>
    </Box>
  );
}

function Figures({ panel }: { panel: PanelView }) {
  const t = useText();
  const format = useFormat();
  const { lastSyncAt, failedCount, differenceCount, unknownCount } = panel;
  const toReconcile = (tab: string, count: number, colour?: string) =>
    count === 0 ? (
      format.number(0)
    ) : (
      <Anchor
        component={Link}
        to={`/panels/reconcile?tab=${tab}&panel=${panel.id}`}
        c={colour}
        underline="always"
      >
        {format.number(count)}
      </Anchor>
    );
  return (
    <SimpleGrid cols={{ base: 3, sm: 4, md: 7 }} spacing="sm">
      <Figure label={t('fields.version')}>{panel.version ?? t('unknownVersion')}</Figure>
      <Figure label={t('fields.lastSync')}>
        {lastSyncAt ? (
          <span title={format.dateTime(lastSyncAt)}>{format.relative(lastSyncAt)}</span>
        ) : (
          t('never')
        )}
      </Figure>
      <Figure label={t('fields.configs')}>
        <Anchor component={Link} to={`/configs?panel=${panel.id}`} underline="always">
          {format.number(panel.configCount)}
        </Anchor>
      </Figure>
      <Figure label={t('fields.waiting')}>{format.number(panel.waitingCount)}</Figure>
      <Figure label={t('fields.failed')} alarm={failedCount > 0}>
        {format.number(failedCount)}
      </Figure>
      <Figure label={t('fields.differences')}>
        {toReconcile('differences', differenceCount, 'var(--bad)')}
      </Figure>
      <Figure label={t('fields.unknown')}>{toReconcile('unknown', unknownCount)}</Figure>
    </SimpleGrid>
  );
}

function Trouble({ panel, onEdit }: { panel: PanelView; onEdit: () => void }) {
  const t = useText();
  const { say } = useWording();
  const format = useFormat();
  const { health, lastErrorPhrase, downSince } = panel;
  const hasToken = panel.credential === 'token';
  const cause =
    health === 'needs_credentials'
      ? t(hasToken ? 'hints.needsToken' : 'hints.needsPassword')
      : say(lastErrorPhrase);
  if (!cause) return null;
  return (
    <Alert
      color={tones[health] === 'bad' ? 'red' : 'yellow'}
      p="sm"
      role="status"
      icon={<IconAlertTriangle size={18} />}
    >
      <Text style={{ overflowWrap: 'anywhere' }}>{cause}</Text>
      {downSince && <Text size="xs">{t('downSince', { time: format.dateTime(downSince) })}</Text>}
      {(health === 'needs_credentials' || health === 'unauthorized') && (
        <Button size="xs" variant="default" mt="xs" onClick={onEdit}>
          {t(hasToken ? 'actions.fixToken' : 'actions.fixLogin')}
        </Button>
      )}
    </Alert>
  );
}

export function PanelCard({ panel }: { panel: PanelView }) {
  const { id, name, health } = panel;
  const t = useText();
  const common = useCommonText();
  const openDialog = useOpenDialog();
  const kind = useRead('panels.kinds', {}).data?.items.find((offered) => offered.kind === panel.kind);
  const edit = () => openDialog(<PanelDialog panel={panel} />);
  const remove = () =>
    openDialog(
      <ConfirmDialog
        title={t('actions.removeTitle', { name })}
        message={t('actions.removeMessage')}
        submitLabel={t('actions.remove')}
        doneMessage={t('actions.removed', { name })}
        danger
        onSubmit={(requestId) => send('panels.remove', { id, requestId })}
      />,
    );

  return (
    <Paper component="section" withBorder p="md" aria-label={name}>
      <Stack gap="sm">
        <Group gap="xs">
          <Box flex="1 1 200px" miw={0}>
            <Group gap="xs">
              <Title order={2}>{name}</Title>
              <StatusBadge tone={tones[health]}>
                {t(
                  health === 'needs_credentials' && panel.credential === 'token'
                    ? 'health.needs_token'
                    : `health.${health}`,
                )}
              </StatusBadge>
              {!panel.enforcesLimits && (
                <StatusBadge tone="neutral" hint={t('unenforcedHint')}>
                  {t('unenforced')}
                </StatusBadge>
              )}
            </Group>
            <Text size="xs" c="dimmed" truncate>
              {kind?.label ?? panel.kind} · <Ltr>{panel.url}</Ltr>
            </Text>
          </Box>
          <Group gap="xs" wrap="nowrap">
            {!isUntouched(panel) && panel.enforcesLimits && <WizardButton panel={panel} variant="default" />}
            <SyncButton panelId={id} />
            <ActionMenu
              outlined
              actions={[
                { label: common('edit'), icon: IconPencil, onClick: edit },
                { label: t('actions.remove'), icon: IconTrash, onClick: remove, danger: true },
              ]}
            />
          </Group>
        </Group>
        <Trouble panel={panel} onEdit={edit} />
        {kind && <Unenforced abilities={kind.abilities} />}
        {isUntouched(panel) && <WizardOffer panel={panel} />}
        <Figures panel={panel} />
        <PanelLinks panelId={id} />
      </Stack>
    </Paper>
  );
}
