import { ActionIcon, Group, Select, SimpleGrid, Tooltip } from '@mantine/core';
import { IconUserPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { MAX_PAGE } from '../../contract/fields.ts';
import { useRead } from '../api/client.ts';
import { useOpenDialog } from '../components/dialogs.tsx';
import { ResellerPicker } from '../components/ResellerPicker.tsx';
import { AddResellerDialog } from '../resellers/AddResellerDialog.tsx';
import { useText } from './strings.ts';

/** Whose adopted users become, and the plan they renew on. Neither: the operator's, and free-form. */
export interface Owner {
  resellerId?: number;
  planId?: number;
}

export const useReseller = (id?: number) => useRead('resellers.get', id === undefined ? null : { id }).data;
export const usePlans = () => useRead('plans.list', { limit: MAX_PAGE }).data?.items ?? [];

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
        required={needsPlan}
        clearable={!needsPlan}
        placeholder={t(needsPlan ? 'owner.choosePlan' : 'owner.freeForm')}
        nothingFoundMessage={t('owner.noPlans')}
        data={plans.map(({ id, name }) => ({ value: String(id), label: name }))}
        value={value.planId === undefined ? null : String(value.planId)}
        onChange={(id) => onChange({ ...value, planId: id === null ? undefined : Number(id) })}
      />
    </SimpleGrid>
  );
}
