import { Alert, Anchor, Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { IconLinkOff, IconRefresh } from '@tabler/icons-react';
import { Link } from 'react-router';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import type { PortalLink } from '../../../contract/methods/portal.ts';
import { isActing, send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { CopyField } from '../../base/components/CopyField.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useText } from './strings.ts';

const THIS_COMPUTER = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/;

/** A browser came by the server's address. The desktop's window must ask whether there is one. */
function useAddress({ url, path }: PortalLink) {
  const isDesktop = window.tallywire !== undefined;
  const sharing = useRead('sharing.get', isDesktop && !isActing() ? {} : null).data;
  const servers = isDesktop ? (sharing?.addresses ?? []) : [window.location.origin];
  const candidates = url ? [url] : path ? servers.map((server) => server + path) : [];
  const shared = candidates.find((each) => !THIS_COMPUTER.test(each));
  const address = shared ?? candidates[0];
  const isOff = isDesktop && (sharing ? servers.length === 0 : isActing() && !url);
  const problem = isOff ? 'notShared' : address && !shared ? 'local' : null;
  return { address, problem } as const;
}

function Contents({ configId, link }: { configId: number; link: PortalLink }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const { can, isOperator, permissions } = useSession();
  const { address, problem } = useAddress(link);
  const make = useAction(() => send('portal.newLink', { configId }));
  const confirm = (verb: 'replace' | 'revoke') => ({
    label: t(`customerLink.${verb}`),
    icon: verb === 'replace' ? IconRefresh : IconLinkOff,
    onClick: () =>
      openDialog(
        <ConfirmDialog
          title={t(`customerLink.${verb}Title`)}
          message={t('customerLink.warning')}
          submitLabel={t(`customerLink.${verb}`)}
          doneMessage={t(`customerLink.${verb}d`)}
          danger
          onSubmit={(requestId) =>
            send(verb === 'replace' ? 'portal.newLink' : 'portal.revokeLink', { configId, requestId })
          }
        />,
      ),
  });
  const mayMake = can('configs.new_link');
  // Revoking stays open to a suspended reseller.
  const mayRevoke = permissions.includes('configs.new_link');
  const hints = {
    none: 'customerLink.offer',
    ready: 'customerLink.hint',
    locked: 'customerLink.locked',
  } as const;

  return (
    <Paper component="section" withBorder px="md" py="sm" aria-label={t('customerLink.title')}>
      <Stack gap="xs">
        <Group wrap="nowrap" justify="space-between">
          <div>
            <Title order={3}>{t('customerLink.title')}</Title>
            <Text size="xs" c="dimmed">
              {t(hints[link.state])}
            </Text>
          </div>
          {link.state !== 'none' && (
            <ActionMenu actions={[mayMake && confirm('replace'), mayRevoke && confirm('revoke')]} />
          )}
          {link.state === 'none' && mayMake && (
            <Button variant="default" flex="none" loading={make.isPending} onClick={() => make.mutate()}>
              {t('customerLink.make')}
            </Button>
          )}
        </Group>
        {address && <CopyField label={t('customerLink.label')} value={address} />}
        {link.state !== 'none' && problem && (
          <Alert color="yellow" p="xs" role="status">
            {t(`customerLink.${problem}`)}{' '}
            {isOperator && (
              <Anchor component={Link} to="/settings?tab=sharing" c="inherit" underline="always">
                {t('customerLink.settings')}
              </Anchor>
            )}
          </Alert>
        )}
      </Stack>
    </Paper>
  );
}

/** In a config's drawer. Someone who only reads it through `view_all` is refused the link, and sees nothing. */
export function CustomerLink({ config: { id, status } }: { config: ConfigView }) {
  const exists = status !== 'deleted' && status !== 'failed';
  const link = useRead('portal.getLink', exists ? { configId: id } : null).data;
  return exists && link ? <Contents configId={id} link={link} /> : null;
}
