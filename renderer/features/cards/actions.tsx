import { IconBan, IconPrinter } from '@tabler/icons-react';
import type { CardBatchView, CardView } from '../../../contract/methods/cards.ts';
import { send } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { notifyDone } from '../../base/components/feedback.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { PrintDialog } from './PrintDialog.tsx';
import { useText } from './strings.ts';

export function useCardActions() {
  const t = useText();
  const openDialog = useOpenDialog();
  const confirmVoid = (
    method: 'cards.void' | 'cards.voidBatch',
    id: number,
    title: string,
    message: string,
  ) =>
    openDialog(
      <ConfirmDialog
        title={title}
        message={message}
        submitLabel={t('void.card')}
        danger
        onSubmit={async (requestId) => {
          const { voided } = await send(method, { id, requestId });
          notifyDone(t('void.done', { count: voided }));
        }}
      />,
    );

  function ofBatch(batch: CardBatchView) {
    const count = batch.counts.unused;
    return {
      print: count > 0 && {
        label: t('print.open'),
        icon: IconPrinter,
        onClick: () => openDialog(<PrintDialog batch={batch} />),
      },
      voidAll: count > 0 && {
        label: t('void.batch'),
        icon: IconBan,
        danger: true,
        onClick: () =>
          confirmVoid('cards.voidBatch', batch.id, t('void.batchTitle', { count }), t('void.batchMessage')),
      },
    };
  }
  const ofCard = ({ id, state }: CardView) => [
    state === 'unused' && {
      label: t('void.card'),
      icon: IconBan,
      danger: true,
      onClick: () => confirmVoid('cards.void', id, t('void.cardTitle', { id }), t('void.cardMessage')),
    },
  ];
  return { ofBatch, ofCard };
}
