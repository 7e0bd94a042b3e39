import { Anchor, Box, Group, Stack, Text, ThemeIcon } from '@mantine/core';
import {
  IconAlertTriangle,
  IconArrowsDiff,
  IconBan,
  IconCalendarDue,
  IconCheck,
  IconCopy,
  IconGauge,
  IconHistoryToggle,
  IconHourglass,
  IconInbox,
  IconMessages,
  IconPlugConnectedX,
  IconScissors,
  IconWallet,
  IconWifiOff,
  type Icon,
} from '@tabler/icons-react';
import { Link } from 'react-router';
import type { Output } from '../../../contract/methods.ts';
import { useSession } from '../../base/api/session.ts';
import { Section } from '../../base/components/display.tsx';
import { BackupFailure, useBackupFailure } from '../../features/backups/BackupFailure.tsx';
import { useText } from './strings.ts';

type Items = Output<'dashboard.get'>['attention'];

interface Kind {
  icon: Icon;
  colour: string;
  to: string;
  /** The link of an example, to which its id is added. By default an example links to the list. */
  toExample?: string;
}

const aboutResellers = { to: '/resellers', toExample: '/resellers/' };
const aboutConfigs = (filter: string) => ({
  to: `/configs?${filter}`,
  toExample: `/configs?${filter}&open=`,
});
const aboutReconciling = (tab: string) => ({
  to: `/panels/reconcile?tab=${tab}`,
  toExample: `/panels/reconcile?tab=${tab}&panel=`,
});
const aboutTickets = (status: string) => ({ to: `/tickets?status=${status}`, toExample: '/tickets/' });

const kinds: Record<Items[number]['kind'], Kind> = {
  other_copy: { icon: IconCopy, colour: 'red', ...aboutReconciling('unknown') },
  wrongly_cut: { icon: IconScissors, colour: 'red', ...aboutReconciling('differences') },
  counters_fell: { icon: IconHistoryToggle, colour: 'yellow', to: '/to-bill' },
  to_bill: { icon: IconInbox, colour: 'brand', to: '/to-bill', toExample: '/to-bill?panel=' },
  panel_down: { icon: IconPlugConnectedX, colour: 'red', to: '/panels' },
  failed_jobs: { icon: IconAlertTriangle, colour: 'red', to: '/panels' },
  waiting_jobs: { icon: IconHourglass, colour: 'yellow', to: '/panels' },
  differences: { icon: IconArrowsDiff, colour: 'yellow', ...aboutReconciling('differences') },
  unreachable: { icon: IconWifiOff, colour: 'yellow', ...aboutConfigs('unreachable=true') },
  top_up_requests: { icon: IconWallet, colour: 'brand', to: '/top-ups?status=waiting' },
  open_tickets: { icon: IconMessages, colour: 'brand', ...aboutTickets('open') },
  answered_tickets: { icon: IconMessages, colour: 'brand', ...aboutTickets('answered') },
  suspended: { icon: IconBan, colour: 'red', ...aboutResellers },
  near_quota: { icon: IconGauge, colour: 'yellow', ...aboutResellers },
  low_balance: { icon: IconWallet, colour: 'yellow', ...aboutResellers },
  expiring: { icon: IconCalendarDue, colour: 'brand', ...aboutConfigs('expiring=7') },
};

function Item({ kind, count, examples }: Items[number]) {
  const t = useText();
  const { isOperator } = useSession();
  const { icon: Glyph, colour, to, toExample } = kinds[kind];
  const target = to === '/panels' && !isOperator ? '/configs?pending=true' : to;
  const unnamed = to === aboutResellers.to ? count - examples.length : 0;
  return (
    <Group gap="xs" wrap="nowrap">
      <ThemeIcon variant="light" color={colour} size={28}>
        <Glyph size={16} />
      </ThemeIcon>
      <Box miw={0}>
        <Anchor component={Link} to={target} c="inherit" fw={500}>
          {t(`attention.${kind}`, { count })}
        </Anchor>
        {kind === 'other_copy' && (
          <Text size="xs" c="dimmed">
            {t('attention.otherCopyHint')}
          </Text>
        )}
        <Group gap="0 10px" fz="xs" c="dimmed">
          {examples.map(({ id, name }) => (
            <Anchor key={id} component={Link} to={toExample ? `${toExample}${id}` : target} truncate>
              {name}
            </Anchor>
          ))}
          {unnamed > 0 && t('attention.more', { count: unnamed })}
        </Group>
      </Box>
    </Group>
  );
}

export function Attention({ items }: { items: Items }) {
  const t = useText();
  const backupFailure = useBackupFailure();
  return (
    <Section title={t('attention.title')}>
      <Stack gap="sm">
        {backupFailure && <BackupFailure reason={backupFailure} />}
        {items.map((item) => (
          <Item key={item.kind} {...item} />
        ))}
        {items.length === 0 && !backupFailure && (
          <Group gap="xs">
            <IconCheck size={16} color="var(--good)" />
            <Text c="dimmed">{t('attention.allWell')}</Text>
          </Group>
        )}
      </Stack>
    </Section>
  );
}
