import { Input, SegmentedControl } from '@mantine/core';
import { paidBy, type PaidBy } from '../../contract/methods/ledger.ts';
import { useText } from './strings.ts';

interface PaidByInputProps {
  value: PaidBy;
  onChange: (value: PaidBy) => void;
  /** Money going out leaves only from cash or the bank. */
  isPayout?: boolean;
}

export function PaidByInput({ value, onChange, isPayout = false }: PaidByInputProps) {
  const t = useText();
  const label = t(isPayout ? 'withdraw.paidBy' : 'transfer.paidBy');
  const ways = isPayout ? paidBy.extract(['cash', 'bank']).options : paidBy.options;
  return (
    <Input.Wrapper label={label} labelElement="div">
      <SegmentedControl
        fullWidth
        aria-label={label}
        data={ways.map((way) => ({ value: way, label: t(`paidBy.${way}`) }))}
        value={value}
        onChange={onChange}
      />
    </Input.Wrapper>
  );
}
