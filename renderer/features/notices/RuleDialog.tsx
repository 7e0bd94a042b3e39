import { Button, Checkbox, Group, Input, Text, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDebouncedValue } from '@mantine/hooks';
import { useRef } from 'react';
import {
  noticeChannel,
  noticeMethods,
  type NoticeChannel,
  type RuleView,
} from '../../../contract/methods/notices.ts';
import { send, useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { ErrorAlert } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useWording } from '../../base/text/wording.ts';
import { MessageText } from './MessageText.tsx';
import { useText } from './strings.ts';

function Preview({ kind, ...typed }: Pick<RuleView, 'kind' | 'subject' | 'body'>) {
  const t = useText();
  const [subject] = useDebouncedValue(typed.subject.trim(), 200);
  const [body] = useDebouncedValue(typed.body.trim(), 200);
  const input = subject && body ? { kind, subject, body } : null;
  const { data, error } = useRead('notices.preview', input, { keepPrevious: true });
  return (
    <Input.Wrapper label={t('rules.preview')} labelElement="div">
      {error ? <ErrorAlert error={error} /> : data && <MessageText {...data} />}
    </Input.Wrapper>
  );
}

export function RuleDialog({
  rule,
  labelOf,
}: {
  rule: RuleView;
  labelOf: (channel: NoticeChannel) => string;
}) {
  const t = useText();
  const common = useCommonText();
  const { kind, channels, toReseller, toCustomer, daysBefore, subject, body } = rule;
  const form = useForm({
    initialValues: { channels, toReseller, toCustomer, daysBefore, subject, body },
    validate: { channels: (chosen) => (chosen.length === 0 ? t('rules.pickChannel') : null) },
  });
  const textarea = useRef<HTMLTextAreaElement>(null);
  const { say } = useWording();
  // Only the default wording has a translation.
  const translation = { subject: say(rule.subjectPhrase, subject), body: say(rule.bodyPhrase, body) };
  const isUntouched = form.values.subject === subject && form.values.body === body;
  const isTranslatable = isUntouched && translation.subject !== subject && translation.body !== body;

  function insert(placeholder: string) {
    const field = textarea.current;
    if (!field) return;
    field.setRangeText(placeholder, field.selectionStart, field.selectionEnd, 'end');
    form.setFieldValue('body', field.value);
    field.focus();
  }

  return (
    <FormDialog
      title={t(`rule.${kind}`)}
      size="lg"
      submitLabel={common('save')}
      doneMessage={t('rules.saved')}
      form={form}
      onSubmit={(requestId) => send('notices.setRule', { ...form.values, kind, requestId })}
    >
      <Checkbox.Group label={t('rules.channels')} {...form.getInputProps('channels')}>
        <Group mt={4} gap="6px 16px">
          {noticeChannel.options.map((channel) => (
            <Checkbox key={channel} value={channel} label={labelOf(channel)} />
          ))}
        </Group>
      </Checkbox.Group>
      {rule.reachesCustomers && (
        <Input.Wrapper label={t('rules.recipients')} labelElement="div">
          <Group mt={4} gap="6px 16px" align="start">
            <Checkbox
              label={t('rules.toReseller')}
              {...form.getInputProps('toReseller', { type: 'checkbox' })}
            />
            <Checkbox
              label={t('rules.toCustomer')}
              {...form.getInputProps('toCustomer', { type: 'checkbox' })}
            />
          </Group>
        </Input.Wrapper>
      )}
      {kind === 'expiring' && (
        <NumberField
          label={t('rules.daysBefore')}
          required
          w={160}
          positive
          {...form.getInputProps('daysBefore')}
        />
      )}
      <TextInput
        label={t('rules.subject')}
        required
        dir="auto"
        maxLength={limitsOf(noticeMethods['notices.setRule'], 'subject').maxLength}
        data-autofocus
        {...form.getInputProps('subject')}
      />
      <Textarea
        ref={textarea}
        label={t('rules.body')}
        required
        dir="auto"
        rows={5}
        maxLength={limitsOf(noticeMethods['notices.setRule'], 'body').maxLength}
        {...form.getInputProps('body')}
      />
      <Group gap={6}>
        <Text size="xs" c="dimmed">
          {t('rules.placeholders')}
        </Text>
        {rule.placeholders.map((name) => (
          <Button
            key={name}
            variant="default"
            size="compact-xs"
            dir="ltr"
            onClick={() => insert(`{${name}}`)}
          >
            {`{${name}}`}
          </Button>
        ))}
        {isTranslatable && (
          <Button variant="subtle" size="compact-xs" ms="auto" onClick={() => form.setValues(translation)}>
            {t('rules.translate')}
          </Button>
        )}
      </Group>
      <Preview kind={kind} subject={form.values.subject} body={form.values.body} />
    </FormDialog>
  );
}
