import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { GroupSelect } from '../groups/GroupSelect.tsx';
import { DetailFields, KindSelect, OperatorFields } from './DetailFields.tsx';
import { useText } from './strings.ts';

export function EditResellerDialog({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const common = useCommonText();
  const { isOperator } = useSession();
  const { id, name, email, phone, kind, groupId, allowedIps } = reseller;
  const form = useForm({
    initialValues: {
      name,
      email,
      phone,
      kind,
      groupId,
      allowedIps,
      password: '',
      creditLimit: reseller.creditLimit || null,
      usernamePrefix: reseller.usernamePrefix ?? '',
    },
  });

  function submit(requestId: string) {
    const { creditLimit, usernamePrefix } = form.values;
    const values = { ...form.values, creditLimit: creditLimit ?? 0, usernamePrefix: usernamePrefix || null };
    // The core refuses a field that the caller may not set, even with its present value.
    const changes = Object.fromEntries(Object.entries(values).filter(([field]) => form.isDirty(field)));
    return send('resellers.update', { ...changes, id, requestId });
  }

  return (
    <FormDialog
      title={t('actions.editNamed', { name })}
      submitLabel={common('save')}
      doneMessage={t('actions.saved', { name: form.values.name })}
      size={520}
      form={form}
      onSubmit={submit}
    >
      <TextInput label={t('fields.name')} required data-autofocus {...form.getInputProps('name')} />
      {isOperator && <KindSelect {...form.getInputProps('kind')} />}
      <DetailFields propsOf={(field) => form.getInputProps(field)} passwordLabel={t('fields.newPassword')} />
      <GroupSelect resellerId={id} {...form.getInputProps('groupId')} />
      {isOperator && <OperatorFields propsOf={(field) => form.getInputProps(field)} />}
    </FormDialog>
  );
}
