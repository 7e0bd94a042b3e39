import { Stack } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import { newRequestId } from '../api/request.ts';
import { ErrorAlert } from './feedback.tsx';
import { withNameInWords, withoutName } from './field-refusals.ts';
import { useCommonText } from './strings.ts';

export interface FormProps {
  /** From Mantine's `useForm`. Name fields as the method does, so that a refusal lands beside its field. */
  form?: Pick<UseFormReturnType<Record<string, unknown>>, 'setFieldError'> & {
    validate: () => { hasErrors: boolean } | Promise<{ hasErrors: boolean }>;
  };
  /** Pass `requestId` on to the command: it stays the same until one submission succeeds. */
  onSubmit: (requestId: string) => Promise<unknown>;
  children?: ReactNode;
}

/** Mantine would open a closed list again. Enter that is still held from choosing must not submit. */
function letEnterPassChosenList(event: KeyboardEvent) {
  const { key, repeat, target } = event;
  const isClosedList =
    target instanceof HTMLInputElement && target.matches('[role=combobox]:not([data-expanded])');
  if (key === 'Enter' && !repeat && isClosedList && target.value !== '' && target.readOnly)
    event.stopPropagation();
}

/** Submits on Enter, once; stops at empty `required` fields and unreadable numbers; shows refusals. */
export function Form({
  form,
  onSubmit,
  children,
  footer,
}: FormProps & { footer: (busy: boolean) => ReactNode }) {
  const t = useCommonText();
  const [requestId, setRequestId] = useState(newRequestId);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<unknown>();
  const submitting = useRef(false);

  function problemOf(field: HTMLInputElement) {
    if (field.required && field.value.trim() === '') return t('required');
    return field.validity?.customError ? field.validationMessage : undefined;
  }

  async function submit(element: HTMLFormElement) {
    const fields = [...element.querySelectorAll<HTMLInputElement>('[data-path]')];
    setFailure(undefined);
    const checked = await form?.validate();
    const unfit = fields.filter(problemOf);
    for (const field of unfit) form?.setFieldError(field.dataset.path ?? '', problemOf(field));
    unfit[0]?.focus();
    if (unfit.length > 0 || checked?.hasErrors) return;

    try {
      await onSubmit(requestId);
      setRequestId(newRequestId());
    } catch (error) {
      if (!(error instanceof Refusal && error.field)) return setFailure(error);
      // An item of a list, such as `allowedIps.0`, shows beside the list.
      const path = error.field.replace(/\.\d+$/, '');
      const field = fields.find(({ dataset }) => dataset.path === path);
      if (!field?.checkVisibility()) return setFailure(withNameInWords(error));
      form?.setFieldError(path, withoutName(error));
      field.focus();
    }
  }

  return (
    <form
      noValidate
      onKeyDownCapture={letEnterPassChosenList}
      onSubmit={(event) => {
        event.preventDefault();
        if (submitting.current) return;
        submitting.current = true;
        setBusy(true);
        void submit(event.currentTarget).finally(() => {
          submitting.current = false;
          setBusy(false);
        });
      }}
    >
      <Stack gap="sm">
        {failure !== undefined && <ErrorAlert error={failure} />}
        {children}
        {footer(busy)}
      </Stack>
    </form>
  );
}
