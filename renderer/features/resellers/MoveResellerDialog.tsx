import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useText } from './strings.ts';

export function MoveResellerDialog({ reseller: { id, name, parentId } }: { reseller: ResellerView }) {
  const t = useText();
  const form = useForm({ initialValues: { parentId } });
  return (
    <FormDialog
      title={t('move.title', { name })}
      submitLabel={t('move.submit')}
      doneMessage={t('actions.saved', { name })}
      form={form}
      onSubmit={(requestId) => send('resellers.update', { id, ...form.values, requestId })}
    >
      <Text>{t('move.message')}</Text>
      <ResellerPicker
        label={t('fields.parent')}
        description={form.values.parentId !== null && t('move.hint')}
        placeholder={t('hints.noParent')}
        excludeId={id}
        data-autofocus
        {...form.getInputProps('parentId')}
      />
    </FormDialog>
  );
}
