import { Alert, Button, Group, type ButtonProps } from '@mantine/core';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { PanelWizard } from './PanelWizard.tsx';
import { useText } from './strings.ts';

/** It has users, and none of them is in the books yet. */
export const isUntouched = ({ unknownCount, configCount }: PanelView) =>
  unknownCount > 0 && configCount === 0;

export function WizardButton({ panel, ...look }: ButtonProps & { panel: PanelView }) {
  const t = useText();
  const openDialog = useOpenDialog();
  return (
    <Button {...look} onClick={() => openDialog(<PanelWizard panelId={panel.id} />)}>
      {t('action')}
    </Button>
  );
}

export function WizardOffer({ panel }: { panel: PanelView }) {
  const t = useText();
  return (
    <Alert px="sm" py="xs" role="note">
      <Group justify="space-between" gap="xs">
        {t('offer', { count: panel.unknownCount })}
        <WizardButton panel={panel} size="xs" />
      </Group>
    </Alert>
  );
}
