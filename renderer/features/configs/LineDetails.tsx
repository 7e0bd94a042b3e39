import { Group, Input, Paper, Select, Stack, Text, Title } from '@mantine/core';
import { wanCheck, type ConfigView, type WanCheck } from '../../../contract/methods/configs.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { CopyField } from '../../base/components/CopyField.tsx';
import { Ltr, StatusBadge } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { useText } from './strings.ts';

export function OnlineBadge({ online }: { online: boolean }) {
  const t = useText();
  return (
    <StatusBadge tone={online ? 'good' : 'neutral'} hint={t('line.asOf')}>
      {t(online ? 'line.online' : 'line.offline')}
    </StatusBadge>
  );
}

function WanCheckChoice({ id, chosen }: { id: number; chosen: WanCheck }) {
  const t = useText();
  const isOff = useRead('settings.get', {}).data?.['panel.wan_check'] === false;
  const save = useAction((value: WanCheck) => send('configs.update', { id, wanCheck: value }));
  return (
    <Select
      label={t('line.wanCheck')}
      description={isOff && t('line.wanCheckOff')}
      data={wanCheck.options.map((value) => ({ value, label: t(`line.wanChecks.${value}`) }))}
      value={chosen}
      allowDeselect={false}
      onChange={(value) => save.mutate(wanCheck.parse(value))}
    />
  );
}

/** What a config on a router has in place of a link. */
export function LineDetails({ config }: { config: ConfigView }) {
  const t = useText();
  const { isOperator } = useSession();
  const { id, username, password, address, online } = config;
  return (
    <Paper withBorder bg="var(--tint)" p="md">
      <Stack gap="xs">
        <Group gap="xs">
          <Title order={3} me="auto">
            {t('line.title')}
          </Title>
          {address !== null && <Ltr>{address}</Ltr>}
          <OnlineBadge online={online === true} />
        </Group>
        <Input.Wrapper label={t('line.username')} labelElement="div">
          <CopyField label={t('line.username')} value={username} />
        </Input.Wrapper>
        <Input.Wrapper label={t('line.password')} labelElement="div">
          {password === null ? (
            <Text c="dimmed">{t('line.unknownPassword')}</Text>
          ) : (
            <CopyField label={t('line.password')} value={password} />
          )}
        </Input.Wrapper>
        {isOperator && config.wanCheck !== null && <WanCheckChoice id={id} chosen={config.wanCheck} />}
      </Stack>
    </Paper>
  );
}
