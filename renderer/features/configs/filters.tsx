import { MAX_PAGE } from '../../../contract/fields.ts';
import { configMark, configStatus } from '../../../contract/methods/configs.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { SelectFilter } from '../../base/table/filters.tsx';
import { useText } from './strings.ts';

const SOON_DAYS = 7;

const optionsOf = (items: { id: number; name: string }[] = []) =>
  items.map(({ id, name }) => ({ value: id, label: name }));

/**
 * The filters live in the address: `?status=`, `?mark=`, `?expiring=DAYS`, `?pending=true`,
 * `?unreachable=true`, `?reseller=`, `?panel=`, `?plan=`.
 */
export function useConfigFilters(fixedResellerId: number | undefined) {
  const t = useText();
  const { can } = useSession();
  const url = useUrlState();
  const panels = optionsOf(useRead('panels.usable', {}).data?.items);
  const plans = optionsOf(useRead('plans.offers', { limit: MAX_PAGE }).data?.items);
  const chosen = {
    status: configStatus.safeParse(url.get('status')).data,
    mark: configMark.safeParse(url.get('mark')).data,
    expiresWithinDays: url.getId('expiring'),
    pending: url.get('pending') === 'true' || undefined,
    unreachable: url.get('unreachable') === 'true' || undefined,
    resellerId: url.getId('reseller'),
    panelId: url.getId('panel'),
    planId: url.getId('plan'),
  };
  const days = chosen.expiresWithinDays ?? SOON_DAYS;
  const specialView =
    (chosen.expiresWithinDays && 'expiring') ||
    (chosen.pending && 'pending') ||
    (chosen.unreachable && 'unreachable');

  const controls = (
    <>
      <SelectFilter<string>
        label={t('anyStatus')}
        options={[
          ...configStatus.options.map((value) => ({ value, label: t(`statuses.${value}`) })),
          { value: 'expiring', label: t('expiring', { count: days }) },
          { value: 'pending', label: t('marks.pending') },
          ...configMark.options.map((value) => ({ value, label: t(`marks.${value}`) })),
          ...(chosen.unreachable ? [{ value: 'unreachable', label: t('marks.unreachable') }] : []),
        ]}
        value={specialView ?? chosen.mark ?? chosen.status}
        onChange={(view) =>
          url.set({
            status: configStatus.safeParse(view).data,
            mark: configMark.safeParse(view).data,
            expiring: view === 'expiring' ? days : null,
            pending: view === 'pending' ? 'true' : null,
            unreachable: view === 'unreachable' ? 'true' : null,
          })
        }
      />
      {fixedResellerId === undefined && can('resellers.view') && (
        <ResellerPicker
          w={150}
          placeholder={t('anyReseller')}
          aria-label={t('anyReseller')}
          value={chosen.resellerId}
          onChange={(reseller) => url.set({ reseller })}
        />
      )}
      {(panels.length > 1 || chosen.panelId) && (
        <SelectFilter
          visibleFrom={fixedResellerId === undefined ? undefined : 'lg'}
          label={t('anyPanel')}
          options={panels}
          value={chosen.panelId}
          onChange={(panel) => url.set({ panel })}
        />
      )}
      {(plans.length > 1 || chosen.planId) && (
        <SelectFilter
          visibleFrom="lg"
          label={t('anyPlan')}
          options={plans}
          value={chosen.planId}
          onChange={(plan) => url.set({ plan })}
        />
      )}
    </>
  );

  return {
    input: { ...chosen, resellerId: fixedResellerId ?? chosen.resellerId },
    isFiltered: Object.values(chosen).some(Boolean),
    controls,
  };
}
