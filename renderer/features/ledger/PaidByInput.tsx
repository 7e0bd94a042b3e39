import { Input, SegmentedControl } from '@mantine/core';
import { paidBy, type PaidBy } from '../../../contract/methods/ledger.ts';
import { useText } from './strings.ts';

/** The ways in which money really changes hands. */
export const moneyWays = ['cash', 'bank'] as const;

interface PaidByInputProps<Way extends PaidBy> {
  value: Way;
  onChange: (value: Way) => void;
  label?: string;
  /** Every way by default. */
  ways?: readonly Way[];
}

export function PaidByInput<Way extends PaidBy>({ value, onChange, label, ways }: PaidByInputProps<Way>) {
  const t = useText();
  const shown = label ?? t('transfer.paidBy');
  const offered: readonly PaidBy[] = ways ?? paidBy.options;
  const isOffered = (way: PaidBy): way is Way => offered.includes(way);
  return (
    <Input.Wrapper label={shown} labelElement="div">
      <SegmentedControl<PaidBy>
        fullWidth
        aria-label={shown}
        data={offered.map((way) => ({ value: way, label: t(`paidBy.${way}`) }))}
        value={value}
        onChange={(way) => isOffered(way) && onChange(way)}
      />
    </Input.Wrapper>
  );
}
