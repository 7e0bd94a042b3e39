import { Button, Group, Paper, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Link, useParams } from 'react-router';
import type { TicketThread } from '../../../contract/methods/tickets.ts';
import { send, useRead } from '../../base/api/client.ts';
import { Loaded, useAction } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';
import { TicketStatus } from './TicketStatus.tsx';

function Message({ author, fromAbove, body, at }: TicketThread['messages'][number]) {
  const format = useFormat();
  return (
    <Paper component="article" withBorder px="md" py="sm" bg={fromAbove ? 'var(--tint)' : undefined}>
      <Group justify="space-between" gap="0 12px" mb={4}>
        <Text fw={600} truncate>
          {author}
        </Text>
        <Text component="time" dateTime={at} size="xs" c="dimmed">
          {format.dateTime(at)}
        </Text>
      </Group>
      <Text dir="auto" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
        {body}
      </Text>
    </Paper>
  );
}

function Reply({ ticket: { id, status } }: { ticket: TicketThread }) {
  const t = useText();
  const form = useForm({ initialValues: { body: '' } });
  const close = useAction(() => send('tickets.close', { id }));

  async function submit(requestId: string) {
    await send('tickets.reply', { requestId, id, body: form.values.body });
    form.reset();
  }

  const footer = (busy: boolean) => (
    <Group gap="xs" justify="flex-end">
      {status !== 'closed' && (
        <Button variant="default" loading={close.isPending} onClick={() => close.mutate()}>
          {t('close')}
        </Button>
      )}
      <Button type="submit" loading={busy}>
        {t(status === 'closed' ? 'reply.reopen' : 'reply.submit')}
      </Button>
    </Group>
  );
  return (
    <Form form={form} onSubmit={submit} footer={footer}>
      <Textarea
        label={t('reply.label')}
        required
        withAsterisk={false}
        dir="auto"
        rows={4}
        {...form.getInputProps('body')}
      />
    </Form>
  );
}

function Ticket({ ticket }: { ticket: TicketThread }) {
  const { id, subject, resellerName, createdAt, messages } = ticket;
  const t = useText();
  const format = useFormat();
  return (
    <Stack gap={0} maw={760}>
      <PageHeader
        title={subject}
        badge={<TicketStatus ticket={ticket} />}
        description={t('about', { id, name: resellerName, date: format.date(createdAt) })}
      >
        <Button variant="default" component={Link} to="/tickets">
          {t('back')}
        </Button>
      </PageHeader>
      <Stack gap="sm">
        {messages.map((message) => (
          <Message key={message.id} {...message} />
        ))}
        <Reply ticket={ticket} />
      </Stack>
    </Stack>
  );
}

export default function TicketPage() {
  const query = useRead('tickets.get', { id: Number(useParams().id) });
  return <Loaded query={query}>{(ticket) => <Ticket ticket={ticket} />}</Loaded>;
}
