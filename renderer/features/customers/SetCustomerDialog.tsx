import { useForm } from '@mantine/form';
import { IconAddressBook } from '@tabler/icons-react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { CustomerPicker } from './CustomerPicker.tsx';
import { useText } from './strings.ts';

function SetCustomerDialog({ config: { id, username, resellerId, customerId } }: { config: ConfigView }) {
  const t = useText();
  const common = useCommonText();
  const form = useForm({ initialValues: { customerId } });
  return (
    <FormDialog
      title={t('picker.title', { name: username })}
      submitLabel={common('save')}
      form={form}
      onSubmit={(requestId) => send('configs.update', { id, ...form.values, requestId })}
    >
      <CustomerPicker ownerId={resellerId} data-autofocus {...form.getInputProps('customerId')} />
    </FormDialog>
  );
}

/** The item for a config's menu. */
export function useSetCustomerAction() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  return (config: ConfigView) =>
    config.status !== 'deleted' &&
    can('configs.edit') && {
      label: t('picker.action'),
      icon: IconAddressBook,
      onClick: () => openDialog(<SetCustomerDialog config={config} />),
    };
}
