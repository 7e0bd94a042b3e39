import { Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconLock, IconLockOpen, IconPlayerPause, IconPlayerPlay } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ConfirmDialog, FormDialog } from '../../base/components/FormDialog.tsx';
import { useText } from './strings.ts';

function SuspendDialog({ reseller: { id, name, activeConfigCount } }: { reseller: ResellerView }) {
  const t = useText();
  const form = useForm({ initialValues: { note: '' } });
  return (
    <FormDialog
      title={t('suspend.title', { name })}
      submitLabel={t('suspend.label')}
      doneMessage={t('suspend.done', { name })}
      danger
      form={form}
      onSubmit={(requestId) => send('resellers.suspend', { id, ...form.values, requestId })}
    >
      <Text>{t('suspend.message')}</Text>
      {activeConfigCount > 0 && <Text fw={600}>{t('suspend.cuts', { count: activeConfigCount })}</Text>}
      <TextInput
        label={t('suspend.note')}
        description={t('suspend.noteHint')}
        data-autofocus
        {...form.getInputProps('note')}
      />
    </FormDialog>
  );
}

/** The next step for each of a reseller's two blocks, or false where the caller may not take it. */
export function useBlockActions() {
  const t = useText();
  const { can, reseller: caller } = useSession();
  const openDialog = useOpenDialog();

  return (reseller: ResellerView): Record<'suspension' | 'signIn', Action | false> => {
    const { id, name, active, suspendedBy, deactivatedBy } = reseller;
    const mayEdit = can('resellers.edit') && id !== caller?.id;
    const confirmed = (
      step: 'lift' | 'deactivate' | 'reactivate',
      icon: Action['icon'],
      run: (requestId: string) => Promise<unknown>,
    ): Action => ({
      label: t(`${step}.label`),
      icon,
      onClick: () =>
        openDialog(
          <ConfirmDialog
            title={t(`${step}.title`, { name })}
            message={t(`${step}.message`)}
            submitLabel={t(`${step}.label`)}
            doneMessage={t(`${step}.done`, { name })}
            onSubmit={run}
          />,
        ),
    });
    const suspend = {
      label: t('suspend.label'),
      icon: IconPlayerPause,
      onClick: () => openDialog(<SuspendDialog reseller={reseller} />),
    };
    const lift = confirmed('lift', IconPlayerPlay, (requestId) =>
      send('resellers.activate', { id, requestId }),
    );
    const signIn = confirmed(
      active ? 'deactivate' : 'reactivate',
      active ? IconLock : IconLockOpen,
      (requestId) => send('resellers.update', { id, active: !active, requestId }),
    );
    return {
      suspension: mayEdit && suspendedBy !== 'above' && (suspendedBy ? lift : suspend),
      signIn: mayEdit && deactivatedBy !== 'above' && signIn,
    };
  };
}
