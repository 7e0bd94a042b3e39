import { Badge, Button, Menu } from '@mantine/core';
import { IconChevronDown, IconUsersPlus } from '@tabler/icons-react';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { PageTabs } from '../../base/components/PageTabs.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { SelectFilter } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { SyncButton } from '../../features/panels/SyncButton.tsx';
import { PanelWizard } from '../wizard/PanelWizard.tsx';
import { DifferenceTable } from './DifferenceTable.tsx';
import { useText } from './strings.ts';
import { UnknownUserTable } from './UnknownUserTable.tsx';

const tabs = ['differences', 'unknown', 'ignored'] as const;

/** Asks which panel only when several have users to take over. */
function WizardButton({ panels }: { panels: PanelView[] }) {
  const format = useFormat();
  const t = useText();
  const openDialog = useOpenDialog();
  const open = (panel: PanelView) => () => openDialog(<PanelWizard panelId={panel.id} goal="takeOver" />);
  const [first, second] = panels;
  const look = { leftSection: <IconUsersPlus size={15} />, children: t('wizard.action') };
  if (!second) return first && <Button {...look} onClick={open(first)} />;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button {...look} rightSection={<IconChevronDown size={15} />} />
      </Menu.Target>
      <Menu.Dropdown>
        {panels.map((panel) => (
          <Menu.Item key={panel.id} onClick={open(panel)}>
            {format.series(panel.name, t('users', { count: panel.unknownCount }))}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export default function ReconcilePage() {
  const t = useText();
  const format = useFormat();
  const url = useUrlState();
  const panels = useRead('panels.list', { limit: MAX_PAGE }).data?.items ?? [];
  const panelId = url.getId('panel');
  const shown = panels.filter(({ id }) => id === (panelId ?? id));
  const counts = {
    differences: shown.reduce((sum, { differenceCount }) => sum + differenceCount, 0),
    unknown: shown.reduce((sum, { unknownCount }) => sum + unknownCount, 0),
    ignored: useRead('unknownUsers.list', { panelId, ignored: true, limit: 1 }).data?.total ?? 0,
  };
  const filters = panels.length > 1 && (
    <SelectFilter
      label={t('anyPanel')}
      options={panels.map(({ id, name }) => ({ value: id, label: name }))}
      value={panelId}
      onChange={(panel) => url.set({ panel })}
    />
  );
  const table = { panels, panelId, filters };
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {panels.length > 0 && <SyncButton panelId={panelId} />}
        <WizardButton panels={shown.filter(({ unknownCount }) => unknownCount > 0)} />
      </PageHeader>
      <PageTabs
        keep="panel"
        tabs={tabs.map((name) => ({
          name,
          label: t(`tabs.${name}`),
          badge: counts[name] > 0 && <Badge color="gray">{format.number(counts[name])}</Badge>,
          content:
            name === 'differences' ? (
              <DifferenceTable {...table} />
            ) : (
              <UnknownUserTable {...table} ignored={name === 'ignored'} />
            ),
        }))}
      />
    </>
  );
}
