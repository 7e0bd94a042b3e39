import { Box, Stack } from '@mantine/core';
import { useRead } from '../../base/api/client.ts';
import { Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { PageTabs } from '../../base/components/PageTabs.tsx';
import { AccountantCopySection } from '../../features/accountant-copy/AccountantCopySection.tsx';
import { AccessSection } from '../../features/auth/AccessSection.tsx';
import { SharingSection } from '../../features/auth/SharingSection.tsx';
import { BackupSection } from '../../features/backups/BackupSection.tsx';
import { BrandingSection } from '../../features/branding/BrandingSection.tsx';
import { KeySection } from '../../features/keys/KeySection.tsx';
import { PeriodSection } from '../../features/ledger/PeriodSection.tsx';
import { useText } from '../../features/settings/strings.ts';
import { StartupSection } from '../../features/startup/StartupSection.tsx';
import { BusinessSection } from './BusinessSection.tsx';
import { FeeSection, GraceSection, ResellerSection, SellingSection, SyncSection } from './groups.tsx';
import { StorageSection } from './StorageSection.tsx';
import { VerifySection } from './VerifySection.tsx';

const tabs = [
  { name: 'business', sections: [BusinessSection, PeriodSection, ResellerSection] },
  { name: 'branding', sections: [BrandingSection] },
  { name: 'selling', sections: [SellingSection, FeeSection] },
  { name: 'limits', sections: [GraceSection, SyncSection, StartupSection] },
  { name: 'data', sections: [StorageSection, VerifySection] },
  { name: 'backups', sections: [BackupSection] },
  { name: 'export', sections: [AccountantCopySection] },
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
