import { Stack, Text } from '@mantine/core';
import { IconMail, IconSend } from '@tabler/icons-react';
import { useState } from 'react';
import {
  messageChannel,
  messageState,
  noticeChannel,
  type MessageChannel,
  type MessageState,
  type MessageView,
} from '../../../contract/methods/notices.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { Dialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { Facts, Ltr, StatusBadge, type Tone } from '../../base/components/display.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { SelectFilter } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { MessageText } from './MessageText.tsx';
import { useText } from './strings.ts';

const tones: Record<MessageState, Tone> = {
  waiting: 'info',
  sent: 'good',
  failed: 'bad',
  unknown: 'warning',
  cancelled: 'neutral',
};

function MessageDialog({ message }: { message: MessageView }) {
  const t = useText();
  const { say } = useWording();
  const format = useFormat();
  const { state, lastErrorPhrase: lastError, nextTryAt, body } = message;
  return (
    <Dialog title={message.subject} size="lg">
      <Stack gap="sm">
        <Facts
          items={[
            [t('log.at'), format.dateTime(message.at)],
            [t(`channel.${message.channel}`), <Ltr key="to">{message.recipient}</Ltr>],
            [t('log.state'), t(`state.${state}`)],
            [t('log.tries'), format.number(message.attempts)],
            lastError !== null && [t('log.error'), say(lastError)],
            nextTryAt !== null && [t('log.nextTry'), format.dateTime(nextTryAt)],
          ]}
        />
        {body === null ? <Text c="dimmed">{t('log.secret')}</Text> : <MessageText body={body} />}
      </Stack>
    </Dialog>
  );
}

function useColumns(): ColumnsOf<'notices.log'> {
  const t = useText();
  const { say } = useWording();
  const format = useFormat();
  const channelOf = ({ channel }: MessageView) => t(`channel.${channel}`);
  return [
    {
      id: 'at',
      header: t('log.at'),
      sort: 'at',
      visibleFrom: 'sm',
      cell: ({ at }) => format.dateTime(at),
      csv: ({ at }) => format.plainDateTime(at),
    },
    { id: 'channel', header: t('log.channel'), visibleFrom: 'sm', cell: channelOf, csv: channelOf },
    {
      id: 'to',
      header: t('log.to'),
      grow: true,
      cell: ({ recipientName, recipient }) => <Text truncate>{recipientName || <Ltr>{recipient}</Ltr>}</Text>,
      csv: ({ recipientName }) => recipientName,
    },
    { id: 'address', header: t('log.address'), csv: ({ recipient }) => recipient },
    {
      id: 'subject',
      header: t('log.subject'),
      grow: true,
      cell: ({ subject }) => <Text truncate>{subject}</Text>,
      csv: ({ subject }) => subject,
    },
    {
      id: 'state',
      header: t('log.state'),
      cell: ({ state, lastErrorPhrase: lastError }) => (
        <StatusBadge tone={tones[state]} hint={lastError && say(lastError)}>
          {t(`state.${state}`)}
        </StatusBadge>
      ),
      csv: ({ state }) => t(`state.${state}`),
    },
    { id: 'error', header: t('log.error'), csv: ({ lastError }) => lastError },
  ];
}

const canResend = ({ state, body, topic, attempts }: MessageView) =>
  (state === 'failed' || state === 'unknown') && body !== null && topic !== 'test' && attempts > 0;

export function DeliveryLog({ resellerId }: { resellerId?: number }) {
  const t = useText();
  const { isOperator } = useSession();
  const openDialog = useOpenDialog();
  const [channel, setChannel] = useState<MessageChannel>();
  const [state, setState] = useState<MessageState>();
  const channels: MessageChannel[] =
    resellerId === undefined ? messageChannel.options : noticeChannel.options;
  const resend = (message: MessageView) =>
    openDialog(
      <ConfirmDialog
        title={t('log.resend')}
        message={t(message.state === 'unknown' ? 'log.resendUnknown' : 'log.resendFailed')}
        submitLabel={t('log.resend')}
        onSubmit={(requestId) => send('notices.resend', { id: message.id, requestId })}
      />,
    );
  return (
    <DataTable
      method="notices.log"
      input={{ resellerId, channel, state }}
      columns={useColumns()}
      searchLabel={t('log.search')}
      exportName="deliveries"
      isFiltered={channel !== undefined || state !== undefined}
      filters={
        <>
          <SelectFilter
            label={t('log.anyChannel')}
            options={channels.map((value) => ({ value, label: t(`channel.${value}`) }))}
            value={channel}
            onChange={setChannel}
          />
          <SelectFilter
            label={t('log.anyState')}
            options={messageState.options.map((value) => ({ value, label: t(`state.${value}`) }))}
            value={state}
            onChange={setState}
          />
        </>
      }
      empty={{ icon: IconMail, title: t('log.emptyTitle'), hint: t('log.emptyHint') }}
      onOpen={(message) => openDialog(<MessageDialog message={message} />)}
      rowActions={(message) => [
        isOperator &&
          canResend(message) && { label: t('log.resend'), icon: IconSend, onClick: () => resend(message) },
      ]}
    />
  );
}
