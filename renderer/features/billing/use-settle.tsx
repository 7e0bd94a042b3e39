import { MAX_BULK } from '../../../contract/fields.ts';
import type { UnbilledView } from '../../../contract/methods/links.ts';
import { queryClient, read } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { notifyWarning, useAction } from '../../base/components/feedback.tsx';
import { SettleDialog, type SettleDialogProps } from './SettleDialog.tsx';
import { useText } from './strings.ts';

type Options = Omit<SettleDialogProps, 'rows'>;

/** Opens the dialog that settles these rows. */
export function useSettle() {
  const openDialog = useOpenDialog();
  return ([first, ...others]: UnbilledView[], options?: Options) =>
    first && openDialog(<SettleDialog rows={[first, ...others]} {...options} />);
}

/** The same for every row that reads like this one, whether or not it is on screen. */
export function useSettleAlike(row: UnbilledView, options?: Options) {
  const t = useText();
  const settle = useSettle();
  return useAction(async () => {
    const { items } = await read('unbilled.list', { likeId: row.id, limit: MAX_BULK });
    if (items.length > 0) return settle(items, options);
    await queryClient.invalidateQueries();
    return notifyWarning(t('settle.stale'));
  });
}
