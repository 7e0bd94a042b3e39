import { Select, type SelectProps } from '@mantine/core';
import { useLocale } from '../../base/text/locale.ts';
import { useText } from './strings.ts';

const COUNTS = [0, 1, 2, 3, 4, 5, 6];

/** How many decimals a unit of money has. */
export function DecimalsSelect(props: SelectProps<number>) {
  const t = useText();
  const { digits } = useLocale();
  const data = COUNTS.map((value) => ({ value, label: digits(value) }));
  return <Select label={t('currency.decimals')} data={data} {...props} />;
}
