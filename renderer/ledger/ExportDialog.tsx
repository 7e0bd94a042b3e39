import { Input, Radio, Select, Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import { downloadReport } from '../api/downloads.ts';
import { useSession } from '../api/session.ts';
import { DateRangeFilter, type DayRange } from '../components/filters.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { useText } from './strings.ts';

const files = ['transactions', 'balances', 'journal'] as const;
const separators = ['comma', 'semicolon'] as const;

interface Choices {
  file: (typeof files)[number];
  separator: (typeof separators)[number];
  range: DayRange;
}

export function ExportDialog() {
  const t = useText();
  const { isOperator } = useSession();
  const form = useForm<Choices>({ initialValues: { file: 'transactions', separator: 'comma', range: {} } });
  const { file, separator, range } = form.values;
  const download = () =>
    downloadReport(
      file === 'journal'
        ? { report: 'transactions', format: 'journal' }
        : { report: file, separator, ...range },
    );

  return (
    <FormDialog title={t('export.action')} submitLabel={t('export.submit')} form={form} onSubmit={download}>
      <Radio.Group aria-label={t('export.what')} {...form.getInputProps('file')}>
        <Stack gap="xs">
          {files
            .filter((name) => name !== 'journal' || isOperator)
            .map((name) => (
              <Radio
                key={name}
                value={name}
                label={t(`export.${name}`)}
                description={t(`export.${name}Hint`)}
                data-autofocus={name === 'transactions' || undefined}
              />
            ))}
        </Stack>
      </Radio.Group>
      {file !== 'journal' && (
        <>
          <Input.Wrapper label={t('export.period')}>
            <DateRangeFilter value={range} onChange={(days) => form.setFieldValue('range', days)} />
          </Input.Wrapper>
          <Select
            label={t('export.separator')}
            data={separators.map((value) => ({ value, label: t(`export.${value}`) }))}
            {...form.getInputProps('separator')}
          />
        </>
      )}
    </FormDialog>
  );
}
