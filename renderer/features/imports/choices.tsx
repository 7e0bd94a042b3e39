import { NativeSelect, Radio, SimpleGrid, Stack } from '@mantine/core';
import {
  dateOrder,
  decimalMark,
  importFields,
  type ImportKind,
  type ImportQuestion,
  type ImportReport,
} from '../../../contract/methods/imports.ts';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';

const WORDED_ANSWERS = [...dateOrder.options, ...decimalMark.options];

interface QuestionProps {
  question: ImportQuestion;
  answer: string | undefined;
  onAnswer: (value: string) => void;
}

export function Question({ question: { option, messagePhrase, choices }, answer, onAnswer }: QuestionProps) {
  const t = useText();
  const { say } = useWording();
  const nameOf = (value: string) => {
    const worded = WORDED_ANSWERS.find((known) => known === value);
    return worded ? t(`answers.${worded}`) : value;
  };
  return (
    <Radio.Group
      label={t(`options.${option}`)}
      description={say(messagePhrase)}
      inputWrapperOrder={['label', 'description', 'input']}
      value={answer ?? null}
      onChange={onAnswer}
    >
      <Stack gap={6} mt={6}>
        {choices.map(({ value, reading }) => (
          <Radio
            key={value}
            value={value}
            label={
              <>
                {nameOf(value)}: <bdi>{reading}</bdi>
              </>
            }
          />
        ))}
      </Stack>
    </Radio.Group>
  );
}

interface ColumnsProps {
  kind: ImportKind;
  report: ImportReport;
  onChange: (field: string, letter: string | null) => void;
}

export function Columns({ kind, report, onChange }: ColumnsProps) {
  const t = useText();
  const options = [
    { value: '', label: t('leftOut') },
    ...report.headings.map(({ letter, text }) => ({ value: letter, label: `${letter} · ${text}` })),
  ];
  return (
    <SimpleGrid cols={{ base: 2, sm: 3, md: 4 }} spacing="sm" verticalSpacing="xs">
      {importFields[kind].map((field) => (
        <NativeSelect
          key={field}
          label={t(`fields.${field}`)}
          data={options}
          value={report.columns[field] ?? ''}
          onChange={({ target }) => onChange(field, target.value || null)}
        />
      ))}
    </SimpleGrid>
  );
}
