import { queryClient } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { surveyOf } from '../../features/links/survey.ts';
import { PanelDialog } from '../../features/panels/PanelDialog.tsx';
import { PanelWizard } from './PanelWizard.tsx';

/** A panel that takes longer than this is waited for in the wizard, which says what it is doing. */
const PATIENCE_MS = 4000;

async function isEmpty(panelId: number): Promise<boolean> {
  const { users, groups, hidesAdmins } = await queryClient.fetchQuery(surveyOf(panelId));
  return users === 0 && !hidesAdmins && groups.every(({ tie, isOwn }) => tie !== 'admin' || isOwn);
}

/** Adds a panel, and goes on to the wizard unless the panel has neither users nor other admins. */
export function ConnectDialog() {
  const openDialog = useOpenDialog();
  async function goOn(panelId: number) {
    const tooSlow = new Promise<false>((resolve) => window.setTimeout(() => resolve(false), PATIENCE_MS));
    // The wizard says why a panel could not be read.
    const hasNobody = await Promise.race([isEmpty(panelId).catch(() => false), tooSlow]);
    if (!hasNobody) openDialog(<PanelWizard panelId={panelId} />);
  }
  return <PanelDialog onSaved={goOn} />;
}
