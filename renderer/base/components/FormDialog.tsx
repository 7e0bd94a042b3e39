import { Button, Group, Text, type ModalProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dialog, useCloseDialog } from './dialogs.tsx';
import { notifyDone } from './feedback.tsx';
import { Form, type FormProps } from './Form.tsx';
import { useCommonText } from './strings.ts';

interface FormDialogProps extends FormProps {
  title: string;
  submitLabel: string;
  cancelLabel?: string;
  /** Announced once it succeeded. */
  doneMessage?: string;
  danger?: boolean;
  size?: ModalProps['size'];
  /** Sits opposite the buttons, such as "Test connection". */
  secondaryAction?: ReactNode;
}

/** Closes when `onSubmit` resolves. Mark the first field `data-autofocus`. */
export function FormDialog(props: FormDialogProps) {
  const { title, submitLabel, doneMessage, danger, size, secondaryAction, form, onSubmit, children } = props;
  const t = useCommonText();
  const close = useCloseDialog();

  async function submit(requestId: string) {
    await onSubmit(requestId);
    if (doneMessage) notifyDone(doneMessage);
    close();
  }

  const footer = (busy: boolean) => (
    <Group gap="xs" className="dialog-footer">
      {secondaryAction}
      <Button variant="default" ms="auto" onClick={close}>
        {props.cancelLabel ?? t('cancel')}
      </Button>
      <Button
        type="submit"
        color={danger ? 'red' : undefined}
        loading={busy}
        data-autofocus={!form || undefined}
      >
        {submitLabel}
      </Button>
    </Group>
  );

  return (
    <Dialog title={title} size={size} closeOnClickOutside={false}>
      <Form form={form} onSubmit={submit} footer={footer}>
        {children}
      </Form>
    </Dialog>
  );
}

export function ConfirmDialog({
  message,
  ...props
}: Omit<FormDialogProps, 'form' | 'children'> & { message: string }) {
  return (
    <FormDialog {...props}>
      <Text>{message}</Text>
    </FormDialog>
  );
}
