import { Alert, Button, Group } from '@mantine/core';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { AdoptionWizard } from './AdoptionWizard.tsx';
import { useText } from './strings.ts';

/** Shown on a panel that has users and no configs yet. */
export function AdoptionOffer({ panel }: { panel: PanelView }) {
  const t = useText();
  const openDialog = useOpenDialog();
  if (panel.unknownCount === 0 || panel.configCount > 0) return null;
  return (
    <Alert px="sm" py="xs" role="note">
      <Group justify="space-between" gap="xs">
        {t('wizard.offer', { count: panel.unknownCount })}
        <Button size="xs" onClick={() => openDialog(<AdoptionWizard panel={panel} />)}>
          {t('wizard.action')}
        </Button>
      </Group>
    </Alert>
  );
}
