import { ActionIcon, Menu, type ActionIconProps } from '@mantine/core';
import { IconDevices, IconKey, IconLock, IconLogout, IconUserCircle } from '@tabler/icons-react';
import { isActing, send, signOut, useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { BrandingMenuItem } from '../branding/BrandingMenuItem.tsx';
import { PasswordDialog } from './PasswordDialog.tsx';
import { SignInsDialog } from './SignInsDialog.tsx';
import { useText } from './strings.ts';

type Size = Pick<ActionIconProps, 'size'>;

function LockButton({ size }: Size) {
  const t = useText();
  const lock = useAction(() => send('lock.engage', {}));
  if (!useRead('lock.get', {}).data?.hasPassword) return null;
  const label = t('lock.engage');
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size={size}
      aria-label={label}
      title={label}
      onClick={() => lock.mutate()}
    >
      <IconLock size={18} />
    </ActionIcon>
  );
}

function BrowserMenu({ size }: Size) {
  const t = useText();
  const openDialog = useOpenDialog();
  const account = useRead('auth.account', {}).data;
  const leave = useAction(() => signOut('auth.signOut'));
  const changePassword = (
    <PasswordDialog
      title={t('account.change')}
      doneMessage={t('account.changed')}
      asksCurrent
      onSave={(values) => send('auth.changePassword', values)}
    />
  );
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          size={size}
          aria-label={t('account.label')}
          title={t('account.label')}
        >
          <IconUserCircle size={20} stroke={1.7} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={200}>
        {account && <Menu.Label>{t('account.signedInAs', { username: account.username })}</Menu.Label>}
        {account?.hasPassword && (
          <Menu.Item leftSection={<IconKey size={15} />} onClick={() => openDialog(changePassword)}>
            {t('account.change')}
          </Menu.Item>
        )}
        <Menu.Item leftSection={<IconDevices size={15} />} onClick={() => openDialog(<SignInsDialog />)}>
          {t('account.signIns')}
        </Menu.Item>
        <BrandingMenuItem />
        <Menu.Divider />
        <Menu.Item leftSection={<IconLogout size={15} />} onClick={() => leave.mutate()}>
          {t('account.signOut')}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

/** In a browser, the caller's own account. On the desktop, the window's lock if it has one. */
export function AccountMenu(props: Size) {
  if (window.tallywire) return <LockButton {...props} />;
  return isActing() ? null : <BrowserMenu {...props} />;
}
