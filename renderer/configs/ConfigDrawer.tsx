import { Alert, Anchor, Button, Drawer, Group, Stack, Text } from '@mantine/core';
import { Link } from 'react-router';
import type { ConfigView } from '../../contract/methods/configs.ts';
import { useRead } from '../api/client.ts';
import { ActionMenu } from '../components/ActionMenu.tsx';
import { useIsOnTop } from '../components/dialogs.tsx';
import { Facts, Ltr, UsageBar } from '../components/display.tsx';
import { Loaded } from '../components/feedback.tsx';
import { useUrlState } from '../components/url-state.ts';
import { useFormat } from '../text/format.ts';
import { useConfigActions } from './actions.tsx';
import { ConfigBadge, isMetered, marksOf, useReasonText } from './ConfigStatus.tsx';
import { ConfigTimeline } from './ConfigTimeline.tsx';
import { CustomerLink } from './CustomerLink.tsx';
import { DailyUsage } from './DailyUsage.tsx';
import { useText } from './strings.ts';
import { Subscription } from './Subscription.tsx';
import { WaitingChanges } from './WaitingChanges.tsx';

function Toolbar({ config }: { config: ConfigView }) {
  const { renew, enable, disable, ...others } = useConfigActions()(config);
  const reasonText = useReasonText();
  // A trial cannot be renewed, so converting it takes that place.
  const main = config.trial ? others.changePlan : renew;
  return (
    <Group gap="xs">
      <ConfigBadge status={config.status} />
      <Text c="dimmed" me="auto">
        {config.status !== 'deleted' && reasonText(config.reasons)}
      </Text>
      {[main, enable || disable].map(
        (action, place) =>
          action && (
            <Button
              key={place}
              variant="default"
              leftSection={<action.icon size={15} />}
              onClick={action.onClick}
            >
              {action.label}
            </Button>
          ),
      )}
      <ActionMenu actions={Object.values(others).filter((action) => action !== main)} outlined />
    </Group>
  );
}

function Details({ config }: { config: ConfigView }) {
  const t = useText();
  const format = useFormat();
  const { resellerId, expiresAt, usedBytes, lifetimeBytes, downloadKbps, uploadKbps } = config;
  const reseller =
    resellerId === null ? (
      t('own')
    ) : (
      <Anchor component={Link} to={`/resellers/${resellerId}`}>
        {config.resellerName}
      </Anchor>
    );
  return (
    <Facts
      items={[
        isMetered(config) && [
          t('fields.usage'),
          <UsageBar key="usage" used={usedBytes} limit={config.trafficBytes} />,
        ],
        lifetimeBytes !== usedBytes && [t('fields.lifetime'), format.bytes(lifetimeBytes)],
        expiresAt !== null &&
          config.status !== 'failed' && [
            t('fields.expires'),
            format.series(format.dateTime(expiresAt), format.relative(expiresAt)),
          ],
        [t('fields.plan'), config.planName ?? t('freeForm')],
        config.online !== null &&
          downloadKbps !== null &&
          uploadKbps !== null && [
            t('line.speed'),
            t('line.speeds', {
              down: format.number(downloadKbps / 1000),
              up: format.number(uploadKbps / 1000),
            }),
          ],
        [t('fields.reseller'), reseller],
        config.customerName !== null && [
          t('fields.customer'),
          <Anchor key="customer" component={Link} to={`/customers/${config.customerId}`}>
            {config.customerName}
          </Anchor>,
        ],
        [t('fields.panel'), config.panelName ?? t('noPanel')],
        config.staticIp !== null && [t('fields.staticIp'), <Ltr key="ip">{config.staticIp}</Ltr>],
        config.comment !== '' && [t('fields.comment'), config.comment],
      ]}
    />
  );
}

function Contents({ config }: { config: ConfigView }) {
  const t = useText();
  return (
    <Stack gap="md">
      <Toolbar config={config} />
      <Subscription config={config} />
      <WaitingChanges configId={config.id} />
      {marksOf(config).map(
        ({ name, icon: Glyph }) =>
          name !== 'pending' && (
            <Alert key={name} color="yellow" p="sm" role="status" icon={<Glyph size={18} />}>
              {t(`marks.${name}Hint`)}
            </Alert>
          ),
      )}
      <Details config={config} />
      <CustomerLink config={config} />
      {isMetered(config) && <DailyUsage configId={config.id} />}
      <ConfigTimeline configId={config.id} />
    </Stack>
  );
}

/** Shows the config that `?open=ID` names. */
export function ConfigDrawer() {
  const url = useUrlState();
  const id = url.getId('open');
  const t = useText();
  const isOnTop = useIsOnTop();
  const query = useRead('configs.get', id === undefined ? null : { id });
  return (
    <Drawer
      opened={id !== undefined}
      onClose={() => url.set({ open: null })}
      size={500}
      padding="lg"
      title={query.data ? <Ltr>{query.data.username}</Ltr> : t('drawer.label')}
      closeOnEscape={isOnTop}
      transitionProps={{ exitDuration: 0 }}
      styles={{ header: { paddingBlock: 12 } }}
    >
      <div data-autofocus tabIndex={-1} style={{ outline: 0 }}>
        <Loaded query={query}>{(config) => <Contents key={config.id} config={config} />}</Loaded>
      </div>
    </Drawer>
  );
}
