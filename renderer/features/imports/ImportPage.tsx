import { Button, FileButton, Group, Loader, Paper, SegmentedControl, Stack, Text } from '@mantine/core';
import { IconCircleCheck, IconFileImport } from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import { Link } from 'react-router';
import { MB } from '../../../contract/bytes.ts';
import {
  importFields,
  importKind,
  MAX_IMPORT_BYTES,
  MAX_IMPORT_ROWS,
  type ImportKind,
} from '../../../contract/methods/imports.ts';
import { Section } from '../../base/components/display.tsx';
import { EmptyState, ErrorAlert, useAction } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { downloadCsv } from '../../base/downloads/downloads.tsx';
import { Columns, Question } from './choices.tsx';
import { Preview } from './Preview.tsx';
import { useText } from './strings.ts';
import { useImport } from './use-import.ts';

function Step({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Section title={title}>
      <Stack gap="sm">{children}</Stack>
    </Section>
  );
}

function Done({ kind, added, onAgain }: { kind: ImportKind; added: number; onAgain: () => void }) {
  const t = useText();
  const actions = (
    <Group gap="xs" justify="center">
      <Button variant="default" onClick={onAgain}>
        {t('again')}
      </Button>
      <Button component={Link} to={kind === 'payments' ? '/ledger' : `/${kind}`}>
        {t(`show.${kind}`)}
      </Button>
    </Group>
  );
  return (
    <Paper withBorder role="status">
      <EmptyState icon={IconCircleCheck} title={t('done', { count: added })} action={actions} />
    </Paper>
  );
}

function Wizard({ kind }: { kind: ImportKind }) {
  const t = useText();
  const { draft, report, questions, preview, save, isReady, choose, map, answer } = useImport(kind);
  const template = useAction(() => downloadCsv(`${kind}.csv`, [[...importFields[kind]]]));
  const clearInput = useRef<() => void>(null);
  const error = preview.error ?? save.error;

  function onFile(file: File | null): void {
    if (file) choose(file);
    // Clears the input, so that the same file can be chosen again once it is mended.
    clearInput.current?.();
  }

  if (save.data) return <Done kind={kind} added={save.data.added} onAgain={() => choose(null)} />;
  return (
    <>
      <Step title={t('steps.file')}>
        <Text>{t(`about.${kind}`)}</Text>
        <Group gap="xs">
          <FileButton accept=".csv,.tsv,.txt,.xlsx" onChange={onFile} resetRef={clearInput}>
            {(props) => (
              <Button
                {...props}
                variant={draft ? 'default' : 'filled'}
                leftSection={<IconFileImport size={16} />}
              >
                {t(draft ? 'chooseAnother' : 'choose')}
              </Button>
            )}
          </FileButton>
          <Button variant="default" onClick={() => template.mutate()}>
            {t('template')}
          </Button>
          <Text c="dimmed">
            <bdi>
              {draft?.name ?? t('limits', { megabytes: MAX_IMPORT_BYTES / MB, rows: MAX_IMPORT_ROWS })}
            </bdi>
          </Text>
          {preview.isPending && <Loader size="xs" />}
        </Group>
        {error && <ErrorAlert error={error} />}
      </Step>
      {draft && report && (
        <Step title={t('steps.columns')}>
          {report.headings.length > 0 && <Columns kind={kind} report={report} onChange={map} />}
          {questions.map((question) => (
            <Question
              key={question.option}
              question={question}
              answer={draft.answers[question.option]}
              onAnswer={(value) => answer(question.option, value)}
            />
          ))}
        </Step>
      )}
      {draft && report?.questions.length === 0 && (
        <Step title={t('steps.preview')}>
          {report.problems.length === 0 && (
            <Group justify="space-between">
              <Text c="dimmed">{t('summary', { added: report.added, known: report.known })}</Text>
              <Button disabled={!isReady} loading={save.isPending} onClick={() => save.mutate(draft)}>
                {report.added > 0 ? t('submit', { count: report.added }) : t('submitNothing')}
              </Button>
            </Group>
          )}
          <Preview kind={kind} report={report} />
        </Step>
      )}
    </>
  );
}

export default function ImportPage() {
  const t = useText();
  const url = useUrlState();
  const kind = importKind.catch('resellers').parse(url.get('kind'));
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        <SegmentedControl
          aria-label={t('kind')}
          value={kind}
          onChange={(next) => url.set({ kind: next })}
          data={importKind.options.map((value) => ({ value, label: t(`kinds.${value}`) }))}
        />
      </PageHeader>
      <Stack gap="sm">
        <Wizard key={kind} kind={kind} />
      </Stack>
    </>
  );
}
