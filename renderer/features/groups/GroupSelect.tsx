import { Select, type SelectProps } from '@mantine/core';
import { useRead } from '../../base/api/client.ts';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';

const NONE = 'none';

interface GroupSelectProps extends Omit<SelectProps, 'value' | 'defaultValue' | 'onChange' | 'data'> {
  /** Absent for a reseller that is being added. */
  resellerId?: number;
  value?: number | null;
  onChange: (groupId: number | null) => void;
}

/** Offers only what the caller may give to that reseller. */
export function GroupSelect({ resellerId, value = null, onChange, ...rest }: GroupSelectProps) {
  const { group: groupName } = useWording();
  const t = useText();
  const { items = [], mayClear = true } = useRead('groups.assignable', { resellerId }).data ?? {};
  return (
    <Select
      label={t('field')}
      description={value === null && t('noGroupHint')}
      {...rest}
      data={[
        { value: NONE, label: t('noGroup'), disabled: !mayClear },
        ...items.map(({ id, name }) => ({ value: String(id), label: groupName(name) })),
      ]}
      value={String(value ?? NONE)}
      onChange={(chosen) => onChange(chosen === null || chosen === NONE ? null : Number(chosen))}
    />
  );
}
