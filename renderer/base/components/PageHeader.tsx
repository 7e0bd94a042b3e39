import { Box, Group, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface PageHeaderProps {
  title: string;
  badge?: ReactNode;
  description?: ReactNode;
  /** The page's buttons, with the main one last. */
  children?: ReactNode;
}

export function PageHeader({ title, badge, description, children }: PageHeaderProps) {
  return (
    <Group component="header" justify="space-between" gap="sm" mb="md">
      <title>{`${title} · Tallywire`}</title>
      <Box flex="1 1 240px" miw={0}>
        <Group gap="xs">
          <Title order={1}>
            <bdi>{title}</bdi>
          </Title>
          {badge}
        </Group>
        <Text component="div" c="dimmed">
          {description}
        </Text>
      </Box>
      <Group gap="xs">{children}</Group>
    </Group>
  );
}
