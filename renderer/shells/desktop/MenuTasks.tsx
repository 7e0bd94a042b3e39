import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { menuTasks, type MenuTask } from '../../../contract/bridge.ts';
import type { Access } from '../../../contract/method.ts';
import { useSession } from '../../base/api/session.ts';
import { useIsOnTop, useOpenDialog } from '../../base/components/dialogs.tsx';
import { useLinkRequest } from '../../base/components/url-state.ts';
import { useBackUp } from '../../features/backups/back-up.ts';
import { SellDialog } from '../../features/configs/SellDialog.tsx';
import { TransferDialog } from '../../features/ledger/TransferDialog.tsx';
import { useSync } from '../../features/panels/SyncButton.tsx';
import { AddResellerDialog } from '../../features/resellers/AddResellerDialog.tsx';
import { useText } from './strings.ts';

/** A menu item cannot show a spinner, so a notice shows the progress. */
function runWithNotice({ isPending, mutate }: ReturnType<typeof useSync>, message: string): void {
  if (isPending) return;
  const notice = notifications.show({ message, loading: true, autoClose: false });
  mutate(undefined, { onSettled: () => notifications.hide(notice) });
}

/** Carries out what the desktop's menus and shortcuts ask for. */
export default function MenuTasks({ onFind }: { onFind: () => void }) {
  const t = useText();
  const { can } = useSession();
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  const isUncovered = useIsOnTop();
  const sync = useSync();
  const backUp = useBackUp();

  const open = (access: Access, dialog: ReactNode) => isUncovered && can(access) && openDialog(dialog);
  const tasks: Record<MenuTask, () => unknown> = {
    'top-up': () => open('transactions.transfer', <TransferDialog />),
    sell: () => open('configs.create', <SellDialog onSold={(id) => void navigate(`/configs?open=${id}`)} />),
    'add-reseller': () => open('resellers.create', <AddResellerDialog />),
    find: onFind,
    sync: () => runWithNotice(sync, t('working.sync')),
    'back-up': () => runWithNotice(backUp, t('working.backUp')),
  };
  useLinkRequest('task', (asked) => {
    const task = menuTasks.find((name) => asked?.startsWith(`${name}.`));
    if (task) tasks[task]();
  });
  return null;
}
