import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BulkResult } from '../../../contract/methods/bulk.ts';
import type { FormProps } from '../../base/components/Form.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useShowOutcome } from './OutcomeDialog.tsx';
import { useText } from './strings.ts';
import type { BuyAgain } from './use-following.ts';

export interface Selection {
  ids: number[];
  /** Called once the action has run. */
  onDone: () => void;
}

export type BulkAction = 'move' | 'renew' | 'disable' | 'enable' | 'remove' | 'extend' | 'reset' | 'newLink';

interface BulkDialogProps extends Selection, Pick<FormProps, 'form'> {
  action: BulkAction;
  run: (requestId: string) => Promise<BulkResult>;
  buyAgain?: BuyAgain;
  submitLabel?: string;
  children?: ReactNode;
}

/** Asks first, and shows the outcome afterwards. */
export function BulkDialog(props: BulkDialogProps) {
  const { action, ids, onDone, run, buyAgain, form, submitLabel, children } = props;
  const t = useText();
  const showOutcome = useShowOutcome();

  async function submit(requestId: string) {
    const result = await run(requestId);
    const labels = { done: t(`${action}.done`), refused: t(`${action}.refused`) };
    showOutcome({ result, labels, buyAgain, isPurchase: ['renew', 'reset', 'extend'].includes(action) });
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
