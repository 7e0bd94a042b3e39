import { Box, Stack } from '@mantine/core';
import { useRead } from '../api/client.ts';
import { AccessSection } from '../auth/AccessSection.tsx';
import { SharingSection } from '../auth/SharingSection.tsx';
import { BackupSection } from '../backups/BackupSection.tsx';
import { BrandingSection } from '../branding/BrandingSection.tsx';
import { Loaded } from '../components/feedback.tsx';
import { PageHeader } from '../components/PageHeader.tsx';
import { PageTabs } from '../components/PageTabs.tsx';
import { StartupSection } from '../desktop/StartupSection.tsx';
import { KeySection } from '../keys/KeySection.tsx';
import { PeriodSection } from '../ledger/PeriodSection.tsx';
import { PushSection } from '../push/PushSection.tsx';
import { BusinessSection } from './BusinessSection.tsx';
import { FeeSection, GraceSection, ResellerSection, SellingSection, SyncSection } from './groups.tsx';
import { StorageSection } from './StorageSection.tsx';
import { useText } from './strings.ts';
import { VerifySection } from './VerifySection.tsx';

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
  const query = useRead('settings.get', {});
  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />
      <Box maw={860}>
        <Loaded query={query}>
          {() => (
            <PageTabs
              tabs={tabs.map(({ name, sections }) => ({
                name,
                label: t(`tabs.${name}`),
                content: (
                  <Stack gap="sm">
                    {sections.map((Part, place) => (
                      <Part key={place} />
                    ))}
                  </Stack>
                ),
              }))}
            />
          )}
        </Loaded>
      </Box>
    </>
  );
}
