import { Checkbox, SimpleGrid, Text, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useNavigate } from 'react-router';
import {
  customerMethods,
  type CustomerSaleView,
  type CustomerView,
} from '../../../contract/methods/customers.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { OwnerField } from '../../features/configs/fields.tsx';
import { Quote } from '../../features/configs/Quote.tsx';
import { useText } from '../../features/customers/strings.ts';

/** Edits `customer`, or adds one. */
export function CustomerDialog({ customer }: { customer?: CustomerView }) {
  const t = useText();
  const common = useCommonText();
  const { name = '', phone = '', email = '', note = '' } = customer ?? {};
  const form = useForm<Pick<CustomerView, 'name' | 'phone' | 'email' | 'note' | 'resellerId'>>({
    initialValues: { name, phone, email, note, resellerId: null },
  });
  const { resellerId, ...fields } = form.values;
  return (
    <FormDialog
      title={customer ? t('edit.title', { name }) : t('edit.add')}
      submitLabel={customer ? common('save') : t('edit.add')}
      doneMessage={t(customer ? 'edit.saved' : 'edit.added', { name: fields.name.trim() })}
      size={500}
      form={form}
      onSubmit={(requestId) =>
        customer
          ? send('customers.update', { ...fields, id: customer.id, requestId })
          : send('customers.create', { ...fields, resellerId: resellerId ?? undefined, requestId })
      }
    >
      <TextInput
        label={t('fields.name')}
        required
        maxLength={limitsOf(customerMethods['customers.create'], 'name').maxLength}
        data-autofocus
        {...form.getInputProps('name')}
      />
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <TextInput
          label={t('fields.phone')}
          type="tel"
          dir="ltr"
          maxLength={limitsOf(customerMethods['customers.create'], 'phone').maxLength}
          {...form.getInputProps('phone')}
        />
        <TextInput label={t('fields.email')} type="email" dir="ltr" {...form.getInputProps('email')} />
      </SimpleGrid>
      {!customer && <OwnerField {...form.getInputProps('resellerId')} />}
      <Textarea
        label={t('fields.note')}
        rows={2}
        maxLength={limitsOf(customerMethods['customers.create'], 'note').maxLength}
        {...form.getInputProps('note')}
      />
    </FormDialog>
  );
}

const saleMethods = {
  subscriber_topup: 'customers.topUp',
  subscriber_purchase: 'customers.purchase',
} as const;

export function SaleDialog({ customer, type }: { customer: CustomerView; type: CustomerSaleView['type'] }) {
  const { id, name, resellerId } = customer;
  const t = useText();
  const { money } = useFormat();
  const form = useForm<{ amount: number | null; note: string }>({
    initialValues: { amount: null, note: '' },
  });
  const amount = form.values.amount ?? 0;
  return (
    <FormDialog
      title={t(`${type}.title`, { name })}
      submitLabel={t('sale.submit')}
      doneMessage={t('sale.done', { name, amount: money(amount) })}
      form={form}
      onSubmit={(requestId) => send(saleMethods[type], { id, amount, note: form.values.note, requestId })}
    >
      <Text c="dimmed">{t(`${type}.hint`)}</Text>
      <AmountInput
        label={t('fields.amount')}
        required
        positive
        data-autofocus
        {...form.getInputProps('amount')}
      />
      <TextInput
        label={t('fields.note')}
        placeholder={t(`${type}.example`)}
        maxLength={limitsOf(customerMethods['customers.topUp'], 'note').maxLength}
        {...form.getInputProps('note')}
      />
      {amount > 0 && <Quote price={amount} payerId={resellerId} />}
    </FormDialog>
  );
}

export function ConvertDialog({
  customer: { id, name, resellerName, configCount },
}: {
  customer: CustomerView;
}) {
  const t = useText();
  const navigate = useNavigate();
  const { can } = useSession();
  const canMove = configCount > 0 && can('configs.move');
  const form = useForm({ initialValues: { username: '', password: '', moveConfigs: canMove } });

  async function convert(requestId: string) {
    const password = form.values.password || undefined;
    const reseller = await send('customers.convert', { ...form.values, id, password, requestId });
    void navigate(can('resellers.view') ? `/resellers/${reseller.id}` : '/customers');
  }

  return (
    <FormDialog
      title={t('convert.title', { name })}
      submitLabel={t('convert.submit')}
      doneMessage={t('convert.done', { name })}
      form={form}
      onSubmit={convert}
    >
      <Text c="dimmed">{resellerName ? t('convert.under', { parent: resellerName }) : t('convert.top')}</Text>
      <TextInput
        label={t('convert.username')}
        required
        dir="ltr"
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('username')}
      />
      <SecretInput
        label={t('convert.password')}
        description={t('convert.passwordHint')}

        {...form.getInputProps('password')}
      />
      {canMove && (
        <Checkbox
          label={t('convert.move', { count: configCount })}
          description={t('convert.moveHint')}
          {...form.getInputProps('moveConfigs', { type: 'checkbox' })}
        />
      )}
    </FormDialog>
  );
}
