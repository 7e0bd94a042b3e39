import { MultiSelect, Select, SimpleGrid } from '@mantine/core';
import { useState } from 'react';
import { useRead } from '../../base/api/client.ts';
import { isBooksOnly, type Terms } from '../plans/terms.ts';
import { useText } from './strings.ts';

const NO_PANEL = 'none';

const asOption = ({ id, name }: { id: number | string; name: string }) => ({
  value: String(id),
  label: name,
});

/**
 * Where a new config goes: the fields to choose with, and the choice that still stands after its owner changed.
 * Wait for `isLoaded`, or a quick Enter would put it on no panel.
 */
export function usePlacement(ownerId: number | null, plan?: Terms) {
  const t = useText();
  const [chosenPanel, choosePanel] = useState<string | null>(null);
  const [chosenServices, chooseServices] = useState<string[]>([]);
  const usable = useRead('panels.usable', { resellerId: ownerId ?? undefined });
  const panels = usable.data?.items ?? [];
  const booksOnly = plan !== undefined && isBooksOnly(plan);
  // Only a router can keep to a plan's speed.
  const router = plan?.downloadKbps ? panels.find(({ abilities }) => abilities.lines) : undefined;
  const able = panels.find(
    ({ abilities }) =>
      (!plan?.startsOnFirstUse || abilities.firstUse) && (!plan?.resetEvery || abilities.schedules),
  );
  const panel =
    booksOnly || chosenPanel === NO_PANEL
      ? undefined
      : (panels.find(({ id }) => String(id) === chosenPanel) ?? router ?? able ?? panels[0]);
  const serviceIds = chosenServices.filter((chosen) => panel?.services.some(({ id }) => id === chosen));
  const whyNone =
    usable.isSuccess && panels.length === 0 && t(ownerId === null ? 'sell.unconnected' : 'sell.unassigned');

  const hasServices = panel !== undefined && panel.services.length > 1;
  const fields = (
    <SimpleGrid cols={{ xs: hasServices ? 2 : 1 }} spacing="sm">
      <Select
        label={t('fields.panel')}
        description={booksOnly ? t('sell.booksOnly') : whyNone}
        disabled={booksOnly}
        data={[...panels.map(asOption), { value: NO_PANEL, label: t('sell.noPanel') }]}
        value={panel ? String(panel.id) : NO_PANEL}
        onChange={choosePanel}
      />
      {hasServices && panel.abilities.lines && (
        <Select
          label={t('line.profile')}
          placeholder={t('line.usualProfile')}
          clearable
          data={panel.services.map(asOption)}
          value={serviceIds[0] ?? null}
          onChange={(id) => chooseServices(id === null ? [] : [id])}
        />
      )}
      {hasServices && !panel.abilities.lines && (
        <MultiSelect
          label={t('fields.services')}
          placeholder={serviceIds.length === 0 ? t('sell.allServices') : undefined}
          data={panel.services.map(asOption)}
          value={serviceIds}
          onChange={chooseServices}
        />
      )}
    </SimpleGrid>
  );
  return {
    fields,
    input: { panelId: panel?.id, serviceIds: serviceIds.length > 0 ? serviceIds : undefined },
    isLoaded: usable.isSuccess,
    error: usable.error,
  };
}
