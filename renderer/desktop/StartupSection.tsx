import { Switch } from '@mantine/core';
import { send, useRead } from '../api/client.ts';
import { Section } from '../components/display.tsx';
import { useAction } from '../components/feedback.tsx';
import { SettingRow } from '../settings/SettingRow.tsx';
import { useText } from './strings.ts';

/** Shows nothing in a browser. */
export function StartupSection() {
  const t = useText();
  const startup = useRead('startup.get', window.tallywire ? {} : null).data;
  const save = useAction((atLogin: boolean) => send('startup.set', { atLogin }));
  if (!startup) return null;
  return (
    <Section title={t('startup.title')}>
      <SettingRow label={t('startup.label')} hint={t('startup.hint')}>
        <Switch
          aria-label={t('startup.label')}
          mt={6}
          checked={startup.atLogin}
          onChange={(event) => save.mutate(event.currentTarget.checked)}
        />
      </SettingRow>
    </Section>
  );
}
