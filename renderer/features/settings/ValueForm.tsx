import { Anchor, Button, Group } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { notifyDone } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from './strings.ts';

type Value = string | number | null;
export type ValueProps = ReturnType<UseFormReturnType<{ value: Value }>['getInputProps']> & {
  required: true;
  'aria-label': string;
};

interface ValueFormProps {
  label: string;
  saved: Value;
  byDefault?: { value: Value; text: string };
  /** Says what is wrong with a value, if anything. */
  check?: (value: Value) => string | null;
  onSave: (value: string | number, requestId: string) => Promise<unknown>;
  children: (props: ValueProps) => ReactNode;
}

/** One field that saves on its own: Enter or the button that appears once it differs. */
export function ValueForm({ label, saved, byDefault, check, onSave, children }: ValueFormProps) {
  const t = useText();
  const common = useCommonText();
  const form = useForm<{ value: Value }>({ initialValues: { value: saved }, validate: { value: check } });
  const { value } = form.values;
  // The field stays in place as the saved value changes, here or elsewhere, and so keeps the focus.
  const startFrom = useEffectEvent((start: Value) => {
    form.setInitialValues({ value: start });
    form.reset();
  });
  useEffect(() => startFrom(saved), [saved]);

  async function save(requestId: string) {
    if (value === null || value === saved) return;
    await onSave(value, requestId);
    notifyDone(t('saved', { label }));
  }

  const footer = (busy: boolean) =>
    value === saved ? (
      byDefault &&
      byDefault.value !== saved && (
        <Anchor
          component="button"
          type="button"
          fz="xs"
          ta="start"
          mt={-8}
          onClick={() => form.setValues({ value: byDefault.value })}
        >
          {t('useDefault', { value: byDefault.text })}
        </Anchor>
      )
    ) : (
      <Group gap={6} mt={-6}>
        <Button type="submit" size="xs" loading={busy}>
          {common('save')}
        </Button>
        <Button variant="default" size="xs" onClick={form.reset}>
          {common('cancel')}
        </Button>
      </Group>
    );

  return (
    <Form form={form} onSubmit={save} footer={footer}>
      {children({ ...form.getInputProps('value'), required: true, 'aria-label': label })}
    </Form>
  );
}
