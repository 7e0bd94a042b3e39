import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BulkResult } from '../../contract/methods/bulk.ts';
import { useOpenDialog } from '../components/dialogs.tsx';
import { notifyDone } from '../components/feedback.tsx';
import type { FormProps } from '../components/Form.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { OutcomeDialog } from './Outcome.tsx';
import { useText } from './strings.ts';

export interface Selection {
  ids: number[];
  /** Called once the action has run. */
  onDone: () => void;
}

export type BulkAction = 'move' | 'renew' | 'disable' | 'enable' | 'remove' | 'extend' | 'reset' | 'newLink';

interface BulkDialogProps extends Selection, Pick<FormProps, 'form'> {
  action: BulkAction;
  run: (requestId: string) => Promise<BulkResult>;
  submitLabel?: string;
  children?: ReactNode;
}

/** Asks first. Afterwards it lists every config if money moved or any was refused, and else only says so. */
export function BulkDialog({ action, ids, onDone, run, form, submitLabel, children }: BulkDialogProps) {
  const t = useText();
  const openDialog = useOpenDialog();

  async function submit(requestId: string) {
    const result = await run(requestId);
    const labels = { done: t(`${action}.done`), refused: t(`${action}.refused`) };
    const summary = t('summary', { done: labels.done, count: result.done.length, all: ids.length });
    if (result.refused.length === 0 && result.total === 0) notifyDone(summary);
    else openDialog(<OutcomeDialog title={summary} result={result} labels={labels} />);
    onDone();
  }

  return (
    <FormDialog
      title={t(`${action}.title`, { count: ids.length })}
      submitLabel={submitLabel ?? t(`${action}.action`)}
      danger={action === 'remove'}
      size={500}
      form={form}
      onSubmit={submit}
    >
      <Text c={children ? 'dimmed' : undefined}>{t(`${action}.hint`)}</Text>
      {children}
    </FormDialog>
  );
}
