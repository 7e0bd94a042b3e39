import { Switch } from '@mantine/core';
import { send, useRead } from '../../base/api/client.ts';
import { Section } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { SettingRow } from '../settings/SettingRow.tsx';
import { useText } from './strings.ts';

/** Shows nothing in a browser. */
export function StartupSection() {
  const t = useText();
  const startup = useRead('startup.get', window.tallywire ? {} : null).data;
  const save = useAction((atLogin: boolean) => send('startup.set', { atLogin }));
  if (!startup) return null;
  return (
    <Section title={t('title')}>
      <SettingRow label={t('label')} hint={t('hint')}>
        <Switch
          aria-label={t('label')}
          mt={6}
          checked={startup.atLogin}
          onChange={(event) => save.mutate(event.currentTarget.checked)}
        />
      </SettingRow>
    </Section>
  );
}
