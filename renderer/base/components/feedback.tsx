import { Alert, Button, Center, Loader, Stack, Text, ThemeIcon } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconAlertTriangle, type Icon } from '@tabler/icons-react';
import { useMutation, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import { useWording } from '../text/wording.ts';
import { useCommonText } from './strings.ts';

export function useErrorMessage() {
  const { say } = useWording();
  const t = useCommonText();
  return (error: unknown) => (error instanceof Refusal ? say(error.phrase) : t('noAnswer'));
}

let lastDone = '';

/** Replaces the last one, so that quick work piles up no notices. */
export function notifyDone(message: string): void {
  notifications.hide(lastDone);
  lastDone = notifications.show({ message, color: 'teal' });
}

/** Stays until it is closed, as it may come long after the click that led to it. */
export function notifyWarning(message: string): void {
  notifications.show({ message, color: 'yellow', autoClose: false });
}

/** For work outside a dialog: `mutate` starts it, `isPending` tells, and a failure shows as a notice. */
export function useAction<Argument = void, Result = unknown>(run: (argument: Argument) => Promise<Result>) {
  const messageOf = useErrorMessage();
  return useMutation({
    mutationFn: run,
    onError(error) {
      if (error.name === 'AbortError') return;
      notifications.show({ message: messageOf(error), color: 'red', autoClose: 10_000 });
    },
  });
}

export function ErrorAlert({ error }: { error: unknown }) {
  const messageOf = useErrorMessage();
  return (
    <Alert color="red" p="sm" icon={<IconAlertTriangle size={18} />}>
      {messageOf(error)}
    </Alert>
  );
}

export interface EmptyStateProps {
  icon: Icon;
  title: string;
  /** What to do next. */
  hint?: string;
  action?: ReactNode;
}

export function EmptyState({ icon: Glyph, title, hint, action }: EmptyStateProps) {
  return (
    <Stack align="center" gap={4} px="md" py={44} ta="center">
      <ThemeIcon variant="light" color="gray" size={40} radius="xl" mb={8}>
        <Glyph size={20} stroke={1.7} />
      </ThemeIcon>
      <Text fw={600} size="md">
        {title}
      </Text>
      <Text c="dimmed" maw={400} mb={action ? 'sm' : 0}>
        {hint}
      </Text>
      {action}
    </Stack>
  );
}

export function Loading() {
  const t = useCommonText();
  return (
    <Center py={64} className="appears-late">
      <Loader size="sm" role="status" aria-label={t('loading')} />
    </Center>
  );
}

export function LoadFailed({ error, onRetry }: { error: unknown; onRetry: () => unknown }) {
  const t = useCommonText();
  const messageOf = useErrorMessage();
  const retry = (
    <Button variant="default" onClick={() => onRetry()}>
      {t('retry')}
    </Button>
  );
  return (
    <EmptyState icon={IconAlertTriangle} title={t('loadFailed')} hint={messageOf(error)} action={retry} />
  );
}

/** Shows a query's data, or else that it is loading or why it failed. */
export function Loaded<Data>(props: { query: UseQueryResult<Data>; children: (data: Data) => ReactNode }) {
  const { query, children } = props;
  if (query.isError) return <LoadFailed error={query.error} onRetry={query.refetch} />;
  return query.isPending ? <Loading /> : children(query.data);
}
