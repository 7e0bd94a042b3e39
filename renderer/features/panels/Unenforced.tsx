import { Alert } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import type { PanelAbilities } from '../../../contract/panel-kinds.ts';
import { useText } from './strings.ts';

/** Says what a kind of panel cannot stop by itself. */
export function Unenforced({ abilities: { enforcesLimit, enforcesExpiry } }: { abilities: PanelAbilities }) {
  const t = useText();
  if (enforcesLimit && enforcesExpiry) return null;
  return (
    <Alert color="gray" p="sm" role="note" icon={<IconInfoCircle size={18} />}>
      {t(`cannotEnforce.${enforcesLimit ? 'expiry' : enforcesExpiry ? 'limit' : 'both'}`)}
    </Alert>
  );
}
