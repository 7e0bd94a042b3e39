import { Anchor, Box, Group, Stack, Text, ThemeIcon } from '@mantine/core';
import {
  IconAlertTriangle,
  IconArrowsDiff,
  IconBan,
  IconCalendarDue,
  IconCheck,
  IconGauge,
  IconHourglass,
  IconMessages,
  IconPlugConnectedX,
  IconWallet,
  IconWifiOff,
} from '@tabler/icons-react';
import { Link } from 'react-router';
import type { Output } from '../../contract/methods.ts';
import { useSession } from '../api/session.ts';
import { BackupFailure, useBackupFailure } from '../backups/BackupFailure.tsx';
import { Section } from '../components/display.tsx';
import { useText } from './strings.ts';

type Items = Output<'dashboard.get'>['attention'];

const kinds = {
  panel_down: { icon: IconPlugConnectedX, colour: 'red', to: '/panels' },
  failed_jobs: { icon: IconAlertTriangle, colour: 'red', to: '/panels' },
  waiting_jobs: { icon: IconHourglass, colour: 'yellow', to: '/panels' },
  differences: { icon: IconArrowsDiff, colour: 'yellow', to: '/panels/reconcile' },
  unreachable: { icon: IconWifiOff, colour: 'yellow', to: '/configs?unreachable=true' },
  top_up_requests: { icon: IconWallet, colour: 'brand', to: '/top-ups?status=waiting' },
  open_tickets: { icon: IconMessages, colour: 'brand', to: '/tickets?status=open' },
  answered_tickets: { icon: IconMessages, colour: 'brand', to: '/tickets?status=answered' },
  suspended: { icon: IconBan, colour: 'red', to: '/resellers' },
  near_quota: { icon: IconGauge, colour: 'yellow', to: '/resellers' },
  low_balance: { icon: IconWallet, colour: 'yellow', to: '/resellers' },
  expiring: { icon: IconCalendarDue, colour: 'brand', to: '/configs?expiring=7' },
};

function Item({ kind, count, examples }: Items[number]) {
  const t = useText();
  const { isOperator } = useSession();
  const { icon: Glyph, colour, to } = kinds[kind];
  const isAboutResellers = to === '/resellers';
  const target = to === '/panels' && !isOperator ? '/configs?pending=true' : to;
  function linkTo(id: number) {
    if (kind === 'expiring' || kind === 'unreachable') return `${to}&open=${id}`;
    if (kind === 'differences') return `${to}?panel=${id}`;
    if (to.startsWith('/tickets')) return `/tickets/${id}`;
    return isAboutResellers ? `/resellers/${id}` : target;
  }
  return (
    <Group gap="xs" wrap="nowrap">
      <ThemeIcon variant="light" color={colour} size={28}>
        <Glyph size={16} />
      </ThemeIcon>
      <Box miw={0}>
        <Anchor component={Link} to={target} c="inherit" fw={500}>
          {t(`attention.${kind}`, { count })}
        </Anchor>
        <Group gap="0 10px" fz="xs" c="dimmed">
          {examples.map(({ id, name }) => (
            <Anchor key={id} component={Link} to={linkTo(id)} truncate>
              {name}
            </Anchor>
          ))}
          {isAboutResellers &&
            count > examples.length &&
            t('attention.more', { count: count - examples.length })}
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
