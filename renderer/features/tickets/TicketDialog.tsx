import { Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useNavigate } from 'react-router';
import { limitsOf } from '../../base/api/input-limits.ts';
import { ticketMethods } from '../../../contract/methods/tickets.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useText } from './strings.ts';

interface Values {
  resellerId: number | null;
  subject: string;
  body: string;
}

export function TicketDialog() {
  const t = useText();
  const navigate = useNavigate();
  const { isOperator } = useSession();
  const form = useForm<Values>({ initialValues: { resellerId: null, subject: '', body: '' } });

  async function submit(requestId: string) {
    const { resellerId, ...written } = form.values;
    const { id } = await send('tickets.create', {
      requestId,
      resellerId: resellerId ?? undefined,
      ...written,
    });
    void navigate(`/tickets/${id}`);
  }

  return (
    <FormDialog
      title={t('create.action')}
      submitLabel={t('create.submit')}
      doneMessage={t('create.done')}
      form={form}
      onSubmit={submit}
    >
      {isOperator && (
        <ResellerPicker
          label={t('fields.reseller')}
          required
          data-autofocus
          {...form.getInputProps('resellerId')}
        />
      )}
      <TextInput
        label={t('fields.subject')}
        required
        dir="auto"
        maxLength={limitsOf(ticketMethods['tickets.create'], 'subject').maxLength}
        data-autofocus={!isOperator || undefined}
        {...form.getInputProps('subject')}
      />
      <Textarea
        label={t('fields.message')}
        description={t('create.readers')}
        required
        dir="auto"
        rows={6}
        {...form.getInputProps('body')}
      />
    </FormDialog>
  );
}
