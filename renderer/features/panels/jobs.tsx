import { IconRefresh, IconX } from '@tabler/icons-react';
import { MINUTE } from '../../../contract/dates.ts';
import type { JobView } from '../../../contract/methods/panels.ts';
import { readUntil, send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { notifyDone, notifyWarning, useAction } from '../../base/components/feedback.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

const isDueSoon = ({ dueAt }: JobView) => Date.parse(dueAt) - Date.now() < MINUTE;

export function useJobText() {
  const t = useText();
  const format = useFormat();
  const next = (job: JobView) =>
    isDueSoon(job) ? t('jobs.nextSoon') : t('jobs.next', { time: format.relative(job.dueAt) });
  return {
    kind: (job: JobView) => t(`jobs.kinds.${job.kind}`),
    state: (job: JobView) => t(`jobs.states.${job.cancelling ? 'cancelling' : job.state}`),
    progress: (job: JobView) =>
      [
        job.attempts > 0 && t('jobs.tried', { count: job.attempts }),
        job.state === 'waiting' && (job.cancelling ? t('jobs.cancellingHint') : next(job)),
        !job.retryable && t('jobs.lapsed'),
        job.state === 'waiting' && job.held && t('jobs.holds', { amount: format.money(job.held) }),
      ]
        .filter(Boolean)
        .join(' '),
  };
}

export function useJobActions() {
  const t = useText();
  const { can, isOperator } = useSession();
  const openDialog = useOpenDialog();
  const dismiss = useAction(({ id }: JobView) => send('jobs.cancel', { id }));
  const retry = useAction(async ({ id, username }: JobView) => {
    await send('jobs.retry', { id });
    notifyDone(t('jobs.retrying', { name: username }));
  });

  // A request may have gone out already, and only the panel can say whether it arrived.
  async function tellHowItEnds(id: number, name: string) {
    const { items } = await readUntil(
      'jobs.outcomes',
      { ids: [id] },
      (now) => now.items[0]?.state !== 'waiting',
    );
    if (items[0]?.state === 'done') notifyWarning(t('jobs.cancelledTooLate', { name }));
    else notifyDone(t('jobs.cancelled', { name }));
  }
  const confirmCancel = ({ id, username }: JobView) =>
    openDialog(
      <ConfirmDialog
        title={t('jobs.cancelTitle', { name: username })}
        message={t('jobs.cancelMessage')}
        submitLabel={t('jobs.cancel')}
        cancelLabel={t('jobs.keep')}
        danger
        onSubmit={async (requestId) => {
          await send('jobs.cancel', { id, requestId });
          void tellHowItEnds(id, username);
        }}
      />,
    );

  return (job: JobView): Action[] => {
    const isRefused = job.state === 'failed';
    return [
      isOperator &&
        job.retryable && { label: t('jobs.retry'), icon: IconRefresh, onClick: () => retry.mutate(job) },
      job.cancellable &&
        !job.cancelling &&
        can('configs.create') && {
          label: t(isRefused ? 'jobs.dismiss' : 'jobs.cancel'),
          icon: IconX,
          onClick: () => (isRefused ? dismiss.mutate(job) : confirmCancel(job)),
        },
    ].filter((action) => action !== false);
  };
}
