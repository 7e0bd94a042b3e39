import { Alert, Text } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { useText } from './strings.ts';

/** What adopting users of these panels does and does not do. */
export function AdoptionTerms({ panels, assigns }: { panels: PanelView[]; assigns: boolean }) {
  const t = useText();
  const unenforced = panels.filter(({ enforcesLimits }) => !enforcesLimits);
  return (
    <Alert
      p="sm"
      role="note"
      color={unenforced.length > 0 ? 'yellow' : undefined}
      icon={<IconInfoCircle size={18} />}
    >
      {t('promise')}
      {assigns &&
        panels.map(({ id, name }) => (
          <Text key={id} mt="xs">
            {t('assigns', { name })}
          </Text>
        ))}
      {unenforced.map(({ id, name }) => (
        <Text key={id} fw={600} mt="xs">
          {t('unenforced', { name })}
        </Text>
      ))}
    </Alert>
  );
}
