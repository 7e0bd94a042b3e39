import { Alert, Anchor, Box, Button, Divider, Group, Stack, Switch, Text } from '@mantine/core';
import { Fragment } from 'react';
import { Link } from 'react-router';
import type { NoticeChannel, RuleView } from '../../../contract/methods/notices.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Section } from '../../base/components/display.tsx';
import { Loaded, useAction } from '../../base/components/feedback.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { RuleDialog } from './RuleDialog.tsx';
import { useText } from './strings.ts';

function RuleRow({ rule, labelOf }: { rule: RuleView; labelOf: (channel: NoticeChannel) => string }) {
  const format = useFormat();
  const t = useText();
  const common = useCommonText();
  const openDialog = useOpenDialog();
  const { kind, enabled } = rule;
  const name = t(`rule.${kind}`);
  const toggle = useAction(() => send('notices.setRule', { kind, enabled: !enabled }));
  return (
    <Group py="xs" wrap="nowrap">
      <Switch aria-label={name} checked={enabled} onChange={() => toggle.mutate()} />
      <Box flex={1} miw={0}>
        <Text fw={500}>{name}</Text>
        <Text size="xs" c="dimmed">
          {t(`when.${kind}`, { count: rule.daysBefore })}
        </Text>
      </Box>
      <Text size="xs" c="dimmed" visibleFrom="sm">
        {format.series(...rule.channels.map(labelOf))}
      </Text>
      <Button
        variant="default"
        aria-label={t('rules.edit', { name })}
        onClick={() => openDialog(<RuleDialog rule={rule} labelOf={labelOf} />)}
      >
        {common('edit')}
      </Button>
    </Group>
  );
}

export function Rules() {
  const t = useText();
  const rules = useRead('notices.rules', {});
  const ready = useRead('notices.gateways', {}).data?.items.filter((each) => each.ready);
  function labelOf(channel: NoticeChannel): string {
    const name = t(`channel.${channel}`);
    return ready?.every((each) => each.channel !== channel) ? t('rules.notReady', { channel: name }) : name;
  }
  return (
    <Stack gap="sm" maw={860}>
      {ready?.length === 0 && (
        <Alert p="sm">
          {t('rules.noChannel')}{' '}
          <Anchor component={Link} to="?tab=channels" replace underline="always">
            {t('rules.setUp')}
          </Anchor>
        </Alert>
      )}
      <Section title={t('rules.title')}>
        <Text c="dimmed" mb="sm">
          {t('rules.intro')}
        </Text>
        <Loaded query={rules}>
          {({ items }) =>
            items.map((rule) => (
              <Fragment key={rule.kind}>
                <Divider />
                <RuleRow rule={rule} labelOf={labelOf} />
              </Fragment>
            ))
          }
        </Loaded>
      </Section>
    </Stack>
  );
}
