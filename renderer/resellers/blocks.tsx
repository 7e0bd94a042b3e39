import { Alert, Button, Group, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconLock, IconLockOpen, IconPlayerPause, IconPlayerPlay } from '@tabler/icons-react';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { send } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import type { Action } from '../components/ActionMenu.tsx';
import { useOpenDialog } from '../components/dialogs.tsx';
import { ConfirmDialog, FormDialog } from '../components/FormDialog.tsx';
import { useRechargeAction } from '../quotas/actions.tsx';
import { useSuspensionCause } from '../quotas/suspension.ts';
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

/** The next step for each of a reseller's two blocks, or false where it is not the caller's to take. */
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

function Notice({ colour, text, action }: { colour: string; text: string; action: Action | false }) {
  return (
    <Alert color={colour} px="md" py="xs" mb="sm" role="note">
      <Group justify="space-between" gap="xs">
        {text}
        {action && (
          <Button variant="default" size="compact-sm" onClick={action.onClick}>
            {action.label}
          </Button>
        )}
      </Group>
    </Alert>
  );
}

/** Says on a reseller's page what blocks it, and offers to lift that. */
export function BlockNotices({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const { suspendedFor, suspendedBy, deactivatedBy } = reseller;
  const { suspension, signIn } = useBlockActions()(reseller);
  const causeOf = useSuspensionCause();
  const recharge = useRechargeAction()(reseller);
  return (
    <>
      {suspendedFor === 'reseller_suspended' && (
        <Notice
          colour="red"
          text={t(`suspend.notice.${suspendedBy ?? 'inherited'}`)}
          action={suspendedBy !== null && suspension}
        />
      )}
      {suspendedFor && suspendedFor !== 'reseller_suspended' && (
        <Notice colour="red" text={causeOf(reseller)} action={recharge} />
      )}
      {deactivatedBy && (
        <Notice colour="gray" text={t(`deactivate.notice.${deactivatedBy}`)} action={signIn} />
      )}
    </>
  );
}
