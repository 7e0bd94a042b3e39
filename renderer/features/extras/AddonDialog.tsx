import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { limitsOf } from '../../base/api/input-limits.ts';
import { extraMethods, type Addon } from '../../../contract/methods/extras.ts';
import { send } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from './strings.ts';

export function AddonDialog({ addon }: { addon?: Addon }) {
  const t = useText();
  const common = useCommonText();
  const { name = '', price = null, resellerPrice = null } = addon ?? {};
  const form = useForm({ initialValues: { name, price, resellerPrice } });

  function save(requestId: string) {
    const fields = { ...form.values, price: form.values.price ?? 0, requestId };
    return addon ? send('addons.update', { ...fields, id: addon.id }) : send('addons.create', fields);
  }

  return (
    <FormDialog
      title={addon ? t('catalogue.edit', { name }) : t('catalogue.add')}
      submitLabel={common('save')}
      doneMessage={t('catalogue.saved', { name: form.values.name })}
      form={form}
      onSubmit={save}
    >
      <TextInput
        label={t('catalogue.name')}
        required
        maxLength={limitsOf(extraMethods['addons.create'], 'name').maxLength}
        data-autofocus
        {...form.getInputProps('name')}
      />
      <AmountInput label={t('catalogue.price')} required {...form.getInputProps('price')} />
      <AmountInput
        label={t('catalogue.resellerPrice')}
        description={t('catalogue.resellerHint')}
        {...form.getInputProps('resellerPrice')}
      />
    </FormDialog>
  );
}
