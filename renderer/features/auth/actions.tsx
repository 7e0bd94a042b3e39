import { Alert, Stack, Text } from '@mantine/core';
import { IconLink } from '@tabler/icons-react';
import { HANDED_LINK_HOURS } from '../../../contract/methods/auth.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { CopyField } from '../../base/components/CopyField.tsx';
import { Dialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useText } from './strings.ts';

function MadeLink({ name, link }: { name: string; link: string | null }) {
  const t = useText();
  return (
    <Dialog title={t('link.title', { name })} size={540} closeOnClickOutside={false}>
      {link ? (
        <Stack gap="sm">
          <Text>{t('link.hint', { name })}</Text>
          <CopyField label={t('link.action')} value={link} />
        </Stack>
      ) : (
        <Alert color="yellow">{t('link.noAddress')}</Alert>
      )}
    </Dialog>
  );
}

function ResetLinkDialog({ reseller: { id, name } }: { reseller: ResellerView }) {
  const t = useText();
  const openDialog = useOpenDialog();

  async function make(requestId: string) {
    const { link, path } = await send('auth.createResetLink', { resellerId: id, requestId });
    const here = window.tallywire ? null : window.location.origin + path;
    openDialog(<MadeLink name={name} link={link ?? here} />);
  }

  return (
    <ConfirmDialog
      title={t('link.title', { name })}
      message={t('link.intro', { name, hours: HANDED_LINK_HOURS })}
      submitLabel={t('link.make')}
      onSubmit={make}
    />
  );
}

export function useResetLinkAction() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  return (reseller: ResellerView): Action | false =>
    can('resellers.edit') && {
      label: t('link.action'),
      icon: IconLink,
      onClick: () => openDialog(<ResetLinkDialog reseller={reseller} />),
    };
}
