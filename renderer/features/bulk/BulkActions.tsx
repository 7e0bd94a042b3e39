import { Button, useMatches } from '@mantine/core';
import {
  IconArrowsExchange,
  IconCalendarPlus,
  IconLink,
  IconPlayerPause,
  IconPlayerPlay,
  IconRepeat,
  IconRestore,
  IconTrash,
  type Icon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { useSession } from '../../base/api/session.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { isFreeForm } from '../configs/marks.ts';
import type { BulkAction } from './BulkDialog.tsx';
import { ChangeDialog, ExtendDialog, MoveDialog, PurchaseDialog } from './dialogs.tsx';
import { useText } from './strings.ts';

const endOf = ({ expiresAt }: ConfigView) => (expiresAt === null ? Number.MAX_VALUE : Date.parse(expiresAt));

/** The buttons of the bar under the config table. */
export function BulkActions({ configs, onDone }: { configs: ConfigView[]; onDone: () => void }) {
  const t = useText();
  const { can, isOperator } = useSession();
  const openDialog = useOpenDialog();
  // Those that expire first go first, in case the money runs out.
  const ids = configs.toSorted((a, b) => endOf(a) - endOf(b) || a.id - b.id).map(({ id }) => id);
  const selection = { ids, onDone };
  const offIds = configs.filter(({ marks }) => marks.includes('off')).map(({ id }) => id);
  const opening = (action: BulkAction, icon: Icon, dialog: ReactNode) => ({
    label: t(`${action}.action`),
    icon,
    danger: action === 'remove',
    onClick: () => openDialog(dialog),
  });

  const buttons = [
    can('configs.renew') &&
      opening('renew', IconRepeat, <PurchaseDialog action="renew" offIds={offIds} {...selection} />),
    can('configs.move') && opening('move', IconArrowsExchange, <MoveDialog {...selection} />),
    can('configs.disable') &&
      opening('disable', IconPlayerPause, <ChangeDialog action="disable" {...selection} />),
    can('configs.enable') &&
      opening('enable', IconPlayerPlay, <ChangeDialog action="enable" {...selection} />),
  ].filter((button) => button !== false);
  // On a phone they all go in the menu, or the bar would cover the rows.
  const room = useMatches({ base: 0, sm: buttons.length });
  const mayExtend = can('configs.renew') && (isOperator || configs.some(isFreeForm));
  const others = [
    mayExtend && opening('extend', IconCalendarPlus, <ExtendDialog {...selection} />),
    can('configs.reset_usage') &&
      opening('reset', IconRestore, <PurchaseDialog action="reset" offIds={offIds} {...selection} />),
    can('configs.new_link') &&
      configs.some(({ canReplaceLink }) => canReplaceLink) &&
      opening('newLink', IconLink, <ChangeDialog action="newLink" {...selection} />),
    can('configs.delete') && opening('remove', IconTrash, <ChangeDialog action="remove" {...selection} />),
  ];
  return (
    <>
      {buttons.slice(0, room).map(({ label, icon: Glyph, onClick }) => (
        <Button key={label} variant="default" leftSection={<Glyph size={15} />} onClick={onClick}>
          {label}
        </Button>
      ))}
      <ActionMenu actions={[...buttons.slice(room), ...others]} outlined />
    </>
  );
}
