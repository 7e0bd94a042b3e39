import { Button, Checkbox, Popover, Stack, Text } from '@mantine/core';
import { IconFileZip } from '@tabler/icons-react';
import { useState } from 'react';
import { useSession } from '../../base/api/session.ts';
import { MonthGrid } from '../../base/calendar/MonthGrid.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { downloadPack } from '../../base/downloads/downloads.tsx';
import { useText } from './strings.ts';

/** A click on a month saves its pack. Only the operator has one. */
export function MonthPackButton() {
  const t = useText();
  const { isOperator } = useSession();
  const [opened, setOpened] = useState(false);
  const [semicolon, setSemicolon] = useState(false);
  const pack = useAction(downloadPack);
  if (!isOperator) return null;

  function save(month: string) {
    setOpened(false);
    pack.mutate({ month, separator: semicolon ? 'semicolon' : 'comma' });
  }

  return (
    <Popover
      opened={opened}
      onChange={setOpened}
      position="bottom-end"
      shadow="md"
      width={280}
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          leftSection={<IconFileZip size={15} />}
          loading={pack.isPending}
          onClick={() => setOpened(!opened)}
        >
          {t('pack.action')}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="sm">
          <Text c="dimmed">{t('pack.hint')}</Text>
          <MonthGrid onPick={save} />
          <Checkbox
            size="xs"
            label={t('pack.semicolon')}
            checked={semicolon}
            onChange={(event) => setSemicolon(event.currentTarget.checked)}
          />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
