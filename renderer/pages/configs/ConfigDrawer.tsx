import { Alert, Anchor, Button, Drawer, Group, Stack, Text } from '@mantine/core';
import { Link } from 'react-router';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { useIsOnTop } from '../../base/components/dialogs.tsx';
import { Facts, Ltr } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { useFormat } from '../../base/text/format.ts';
import { UnpaidNotice } from '../../features/billing/UnpaidNotice.tsx';
import { ConfigBadge, isMetered, useReasonText } from '../../features/configs/ConfigStatus.tsx';
import { ConfigExpiry, ConfigTraffic } from '../../features/configs/ConfigTerms.tsx';
import { ConfigTimeline } from '../../features/configs/ConfigTimeline.tsx';
import { CustomerLink } from '../../features/configs/CustomerLink.tsx';
import { DailyUsage } from '../../features/configs/DailyUsage.tsx';
import { fitsNoPlan, isMissing, marksOf, stoppageOf } from '../../features/configs/marks.ts';
import { useText } from '../../features/configs/strings.ts';
import { Subscription } from '../../features/configs/Subscription.tsx';
import { WaitingChanges } from '../../features/configs/WaitingChanges.tsx';
import { useConfigActions } from './actions.tsx';

function Toolbar({ config }: { config: ConfigView }) {
  const { renew, enable, disable, ...others } = useConfigActions()(config);
  const reasonText = useReasonText();
  // A trial or a config without a plan cannot be renewed, so it is offered a plan change instead.
  const purchase = config.trial || fitsNoPlan(config) ? others.changePlan : renew;
  const main = !isMissing(config) && purchase;
  return (
    <Group gap="xs">
      <ConfigBadge config={config} />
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
  const { resellerId, usedBytes, lifetimeBytes, downloadKbps, uploadKbps } = config;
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
        isMetered(config) && [t('fields.usage'), <ConfigTraffic key="usage" config={config} />],
        lifetimeBytes > usedBytes && [t('fields.lifetime'), format.bytes(lifetimeBytes)],
        config.status !== 'failed' && [
          t('fields.expires'),
          <ConfigExpiry key="expiry" config={config} withTime />,
        ],
        [t('fields.plan'), config.planName ?? t(fitsNoPlan(config) ? 'noPlan' : 'freeForm')],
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

/** What waits or was refused has a notice of its own. */
function MarkNotices({ config }: { config: ConfigView }) {
  const t = useText();
  const { isOperator } = useSession();
  const shown = marksOf(config).filter(({ name }) => name !== 'pending' && name !== 'refused');
  const toSettle = shown.find(({ name }) => ['missing', 'off', 'on', 'different'].includes(name));
  return shown.map(({ name, icon: Glyph }) => (
    <Alert
      key={name}
      color={name === stoppageOf(config) ? 'red' : 'yellow'}
      p="sm"
      role="status"
      icon={<Glyph size={18} />}
    >
      {t(`marks.${name}Hint`)}{' '}
      {name === toSettle?.name &&
        (isOperator ? (
          <Anchor
            component={Link}
            to={`/panels/reconcile?panel=${config.panelId}`}
            c="inherit"
            underline="always"
          >
            {t('marks.settle')}
          </Anchor>
        ) : (
          t('marks.askOperator')
        ))}
    </Alert>
  ));
}

function Contents({ config }: { config: ConfigView }) {
  return (
    <Stack gap="md">
      <Toolbar config={config} />
      <UnpaidNotice config={config} />
      <MarkNotices config={config} />
      <Subscription config={config} />
      <WaitingChanges configId={config.id} />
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
