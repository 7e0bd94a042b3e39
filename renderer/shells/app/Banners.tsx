import { Button, Group, Text } from '@mantine/core';
import { useNavigate } from 'react-router';
import { isActing, restartAs, switchBooks, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useAction } from '../../base/components/feedback.tsx';
import { useOwnSuspension } from '../../features/quotas/suspension.ts';
import { useText } from './strings.ts';

function Banner(props: { colour: string; notice: string; action?: { label: string; run: () => void } }) {
  const { colour, notice, action } = props;
  return (
    <Group
      role="status"
      justify="center"
      gap="sm"
      wrap="nowrap"
      px="md"
      py={4}
      bg={`var(--mantine-color-${colour}-light)`}
    >
      <Text size="xs" fw={500} c={`var(--mantine-color-${colour}-light-color)`}>
        {notice}
      </Text>
      {action && (
        <Button size="compact-xs" variant="default" flex="none" onClick={action.run}>
          {action.label}
        </Button>
      )}
    </Group>
  );
}

function OutgrownBanner() {
  const t = useText();
  const navigate = useNavigate();
  const info = useRead('books.info', {});
  if (!info.data?.outgrown) return null;
  const action = { label: t('outgrown.how'), run: () => void navigate('/settings?tab=data') };
  return <Banner colour="yellow" notice={t('outgrown.notice')} action={action} />;
}

export function Banners({ isDemo }: { isDemo: boolean }) {
  const t = useText();
  const { reseller } = useSession();
  const suspension = useOwnSuspension();
  const leaveDemo = useAction(() => switchBooks('app.closeDemo', {}));
  return (
    <>
      {isDemo && (
        <Banner
          colour="brand"
          notice={t('demo.notice')}
          action={isActing() ? undefined : { label: t('demo.leave'), run: () => leaveDemo.mutate() }}
        />
      )}
      {!reseller && !isDemo && <OutgrownBanner />}
      {reseller && isActing() && (
        <Banner
          colour="yellow"
          notice={t('acting.notice', { name: reseller.name })}
          action={{ label: t('acting.leave'), run: () => restartAs() }}
        />
      )}
      {reseller?.suspended && <Banner colour="red" notice={suspension ?? t('suspended')} />}
    </>
  );
}
