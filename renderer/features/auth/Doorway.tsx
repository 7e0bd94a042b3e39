import { Button, Center, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { LanguageCorner } from '../../base/components/LanguageChoices.tsx';
import logo from '../../base/components/logo.svg?no-inline';

interface DoorwayProps {
  title: string;
  intro?: string;
  children: ReactNode;
  below?: ReactNode;
}

/** The frame of every page that shows before the books do. */
export function Doorway({ title, intro, children, below }: DoorwayProps) {
  return (
    <Center component="main" mih="100dvh" p="md" bg="var(--tint)">
      <Stack w="100%" maw={380} gap="sm" mb="10dvh">
        <Stack align="center" gap={4} ta="center" mb={4}>
          <img src={logo} alt="" width={40} height={40} />
          <Title order={1}>{title}</Title>
          {intro && <Text c="dimmed">{intro}</Text>}
        </Stack>
        <Paper withBorder p="lg">
          {children}
        </Paper>
        <Stack gap="xs" align="center" ta="center">
          {below}
        </Stack>
      </Stack>
      <LanguageCorner />
    </Center>
  );
}

export const wideSubmit = (label: string) => (busy: boolean) => (
  <Button type="submit" size="md" mt={4} loading={busy}>
    {label}
  </Button>
);
