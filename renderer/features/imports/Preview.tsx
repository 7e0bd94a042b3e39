import { Alert, Button, Group, Text } from '@mantine/core';
import {
  importFields,
  type ImportField,
  type ImportKind,
  type ImportReport,
} from '../../../contract/methods/imports.ts';
import { parseAmount } from '../../../contract/money.ts';
import { useSession } from '../../base/api/session.ts';
import { Money, StatusBadge, type Tone } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { downloadCsv } from '../../base/downloads/downloads.tsx';
import { PlainTable } from '../../base/table/PlainTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';

type Row = ImportReport['rows'][number];

const AMOUNTS: ImportField[] = ['balance', 'credit_limit', 'amount'];
const DAYS: ImportField[] = ['date', 'expires'];
const tones: Record<Row['outcome'], Tone> = { new: 'good', known: 'neutral', refused: 'bad' };

function Value({ field, text }: { field: ImportField; text: string }) {
  const { book } = useSession();
  const format = useFormat();
  if (AMOUNTS.includes(field)) return <Money amount={parseAmount(text, book.decimals, '.')} />;
  return <bdi>{DAYS.includes(field) && /^\d/.test(text) ? format.fullDay(text) : text}</bdi>;
}

const valueOf = (field: ImportField) => (row: Row) =>
  row.values[field] && <Value field={field} text={row.values[field]} />;

function Problems({ problems }: Pick<ImportReport, 'problems'>) {
  const t = useText();
  const { digits } = useFormat();
  const { say } = useWording();
  const save = useAction(() =>
    downloadCsv('import-problems.csv', [
      [t('row'), t('column'), t('problem')],
      ...problems.map(({ row, column, messagePhrase }) => [row, column, say(messagePhrase)]),
    ]),
  );
  return (
    <>
      <Alert color="red" p="sm">
        <Group justify="space-between" gap="xs">
          <Text>{t('problems', { count: problems.length })}</Text>
          <Button variant="default" size="compact-sm" onClick={() => save.mutate()}>
            {t('saveProblems')}
          </Button>
        </Group>
      </Alert>
      <PlainTable
        paged
        rows={problems}
        columns={[
          { id: 'row', header: t('row'), cell: ({ row }) => row && digits(row) },
          { id: 'column', header: t('column'), cell: ({ column }) => column },
          {
            id: 'problem',
            header: t('problem'),
            wraps: true,
            cell: ({ messagePhrase }) => say(messagePhrase),
          },
        ]}
      />
    </>
  );
}

/** What is wrong with the file, or else each row as it would enter the books. */
export function Preview({ kind, report }: { kind: ImportKind; report: ImportReport }) {
  const t = useText();
  const { digits } = useFormat();
  const { say } = useWording();
  const { noticePhrases: notices, problems, rows } = report;
  const fields = importFields[kind].filter((field) => field in report.columns);
  const outcome = (row: Row) => (
    <>
      <StatusBadge tone={tones[row.outcome]}>{t(`outcomes.${row.outcome}`)}</StatusBadge>
      {row.remark && (
        <Text size="xs" c="dimmed" miw={180}>
          {say(row.remarkPhrase)}
        </Text>
      )}
    </>
  );
  return (
    <>
      {notices.length > 0 && (
        <Alert p="sm" role="note">
          {notices.map((notice, place) => (
            <Text key={place}>{say(notice)}</Text>
          ))}
        </Alert>
      )}
      {problems.length > 0 && <Problems problems={problems} />}
      {problems.length === 0 && rows.length > 0 && (
        <PlainTable
          paged
          rows={rows}
          columns={[
            { id: 'row', header: t('row'), cell: ({ row }) => digits(row) },
            { id: 'outcome', header: t('outcome'), wraps: true, cell: outcome },
            ...fields.map((field) => ({
              id: field,
              header: t(`fields.${field}`),
              numeric: AMOUNTS.includes(field) || field === 'traffic_gb',
              cell: valueOf(field),
            })),
          ]}
        />
      )}
    </>
  );
}
