import { Paper, Text } from '@mantine/core';

export function MessageText({ subject, body }: { subject?: string; body: string }) {
  return (
    <Paper withBorder p="sm" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
      {subject && (
        <Text fw={600} mb="xs" dir="auto">
          {subject}
        </Text>
      )}
      <Text dir="auto">{body}</Text>
    </Paper>
  );
}
