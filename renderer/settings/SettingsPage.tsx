import { Stack, Tabs } from '@mantine/core';
import { useRead } from '../api/client.ts';
import { AccessSection } from '../auth/AccessSection.tsx';
import { SharingSection } from '../auth/SharingSection.tsx';
import { BackupSection } from '../backups/BackupSection.tsx';
import { BrandingSection } from '../branding/BrandingSection.tsx';
import { Loaded } from '../components/feedback.tsx';
import { PageHeader } from '../components/PageHeader.tsx';
import { useUrlState } from '../components/url-state.ts';
import { StartupSection } from '../desktop/StartupSection.tsx';
import { PeriodSection } from '../ledger/PeriodSection.tsx';
import { PushSection } from '../push/PushSection.tsx';
import { BusinessSection } from './BusinessSection.tsx';
import { FeeSection } from './FeeSection.tsx';
import { GraceSection } from './GraceSection.tsx';
import { KeySection } from '../keys/KeySection.tsx';
import { ResellerSection } from './ResellerSection.tsx';
import { SellingSection } from './SellingSection.tsx';
import { StorageSection } from './StorageSection.tsx';
import { useText } from './strings.ts';
import { SyncSection } from './SyncSection.tsx';
import { VerifySection } from './VerifySection.tsx';

/** Each section is a file of its own, listed here under its tab. */
const tabs = [
  { name: 'business', sections: [BusinessSection, PeriodSection, ResellerSection] },
  { name: 'branding', sections: [BrandingSection] },
  { name: 'selling', sections: [SellingSection, FeeSection] },
  { name: 'limits', sections: [GraceSection, SyncSection, StartupSection] },
  { name: 'data', sections: [StorageSection, VerifySection] },
  { name: 'backups', sections: [BackupSection] },
  { name: 'export', sections: [PushSection] },
  { name: 'sharing', sections: [SharingSection, AccessSection] },
  { name: 'api', sections: [KeySection] },
] as const;

export default function SettingsPage() {
  const t = useText();
  const url = useUrlState();
  const query = useRead('settings.get', {});
  const shown = tabs.find(({ name }) => name === url.get('tab')) ?? tabs[0];
  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />
      <Tabs value={shown.name} onChange={(tab) => url.set({ tab })} maw={860}>
        <Tabs.List mb="md">
          {tabs.map(({ name }) => (
            <Tabs.Tab key={name} value={name}>
              {t(`tabs.${name}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel key={shown.name} value={shown.name}>
          <Loaded query={query}>
            {() => (
              <Stack gap="sm">
                {shown.sections.map((Part, place) => (
                  <Part key={place} />
                ))}
              </Stack>
            )}
          </Loaded>
        </Tabs.Panel>
      </Tabs>
    </>
  );
}
