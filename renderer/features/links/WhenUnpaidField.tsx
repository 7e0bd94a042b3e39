import { Radio, Stack } from '@mantine/core';
import { whenUnpaid, type WhenUnpaid } from '../../../contract/methods/links.ts';
import { useText } from './strings.ts';

export function WhenUnpaidField(props: { value: WhenUnpaid; onChange: (value: WhenUnpaid) => void }) {
  const t = useText();
  return (
    <Radio.Group label={t('whenUnpaid.label')} {...props}>
      <Stack gap="xs" mt={4}>
        {whenUnpaid.options.map((value) => (
          <Radio
            key={value}
            value={value}
            label={t(`whenUnpaid.${value}`)}
            description={t(`whenUnpaid.${value}Hint`)}
          />
        ))}
      </Stack>
    </Radio.Group>
  );
}
