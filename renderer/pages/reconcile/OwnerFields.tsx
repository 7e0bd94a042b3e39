import { ActionIcon, Group, Select, SimpleGrid, Tooltip } from '@mantine/core';
import { IconUserPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { AdoptionRule } from '../../../contract/methods/reconcile.ts';
import { useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { AddResellerDialog } from '../../features/resellers/AddResellerDialog.tsx';
import { useText } from './strings.ts';

/** Who will own the adopted users, by default the operator, and the plan that they renew on. */
export type Owner = Pick<AdoptionRule, 'resellerId' | 'planId' | 'matchPlans'>;

const MATCH = 'match';
const FREE_FORM = 'free';

export const useReseller = (id?: number) => useRead('resellers.get', id === undefined ? null : { id }).data;
const usePlans = () =>
  (useRead('plans.list', { limit: MAX_PAGE }).data?.items ?? []).filter(({ trial }) => !trial);

/** Fills in what was not chosen: the operator's own users are matched to plans, if there are any. */
export function useWithDefaults() {
  const hasPlans = usePlans().length > 0;
  return (owner: Owner): Owner => ({
    ...owner,
    matchPlans: owner.matchPlans ?? (hasPlans && owner.resellerId === undefined),
  });
}

interface OwnerFieldsProps {
  value: Owner;
  onChange: (owner: Owner) => void;
  /** Names the fields of one row among many, which then show no labels. */
  group?: string;
  suggestedName?: string;
  /** Where the form puts a refusal of the plan. */
  planPath: string;
  planError?: ReactNode;
}

export function OwnerFields({
  value,
  onChange,
  group,
  suggestedName,
  planPath,
  planError,
}: OwnerFieldsProps) {
  const t = useText();
  const openDialog = useOpenDialog();
  const plans = usePlans();
  const needsPlan = useReseller(value.resellerId)?.kind === 'plan';
  const isMatched = useWithDefaults()(value).matchPlans || needsPlan;
  const choose = (id: number | null) => onChange({ ...value, resellerId: id ?? undefined });
  const named = (field: 'reseller' | 'plan') =>
    group ? { 'aria-label': t(`owner.${field}Of`, { group }) } : { label: t(`owner.${field}`) };
  return (
    <SimpleGrid cols={{ xs: group ? 2 : 1 }} spacing="xs">
      <Group gap={4} wrap="nowrap" align={group ? 'start' : 'end'}>
        <ResellerPicker
          {...named('reseller')}
          flex={1}
          placeholder={t('owner.self')}
          openOnFocus={false}
          value={value.resellerId}
          onChange={choose}
        />
        <Tooltip label={t('owner.create')}>
          <ActionIcon
            variant="default"
            size="input-sm"
            aria-label={group ? t('owner.createFor', { group }) : t('owner.create')}
            onClick={() => openDialog(<AddResellerDialog suggestedName={suggestedName} onAdded={choose} />)}
          >
            <IconUserPlus size={16} />
          </ActionIcon>
        </Tooltip>
      </Group>
      <Select
        {...named('plan')}
        data-path={planPath}
        error={planError}
        description={value.planId !== undefined && t('owner.planHint')}
        allowDeselect={false}
        data={[
          { value: MATCH, label: t('owner.match') },
          ...(needsPlan ? [] : [{ value: FREE_FORM, label: t('owner.freeForm') }]),
          ...plans.map(({ id, name }) => ({ value: String(id), label: name })),
        ]}
        value={String(value.planId ?? (isMatched ? MATCH : FREE_FORM))}
        onChange={(choice) =>
          onChange({ ...value, planId: Number(choice) || undefined, matchPlans: choice !== FREE_FORM })
        }
      />
    </SimpleGrid>
  );
}
