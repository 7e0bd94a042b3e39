import { Box, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './SettingRow.module.css';

/** A name and its explanation, with a control or a value beside them. */
export function SettingRow({
  label,
  hint,
  children,
}: {
  label: string;
  hint: ReactNode;
  children?: ReactNode;
}) {
  return (
    <Group className={classes.row} gap="6px 32px" align="start" role="group" aria-label={label}>
      <Box flex="1 1 260px" miw={0}>
        <Text fw={500}>{label}</Text>
        <Text size="xs" c="dimmed">
          {hint}
        </Text>
      </Box>
      <div className={classes.control}>{children}</div>
    </Group>
  );
}
