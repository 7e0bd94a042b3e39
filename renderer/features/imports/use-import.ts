import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import {
  FILE_TOO_LARGE,
  importAnswers,
  MAX_IMPORT_BYTES,
  type ImportAnswers,
  type ImportKind,
  type ImportQuestion,
  type ImportReport,
} from '../../../contract/methods/imports.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { send } from '../../base/api/client.ts';

interface Draft {
  name: string;
  /** Read once, so that what is imported is what was previewed. */
  content: Promise<string>;
  columns: Record<string, string | null>;
  answers: ImportAnswers;
  /** An answered question stays on show, so that the answer can be changed. */
  asked: ImportQuestion[];
}

async function base64Of(file: File): Promise<string> {
  if (file.size > MAX_IMPORT_BYTES) throw new Refusal('too_large', FILE_TOO_LARGE);
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    reader.addEventListener('load', resolve);
    reader.addEventListener('error', () =>
      reject(new Refusal('invalid_input', verbatim(reader.error?.message ?? ''))),
    );
    reader.readAsDataURL(file);
  });
  return typeof reader.result === 'string' ? (reader.result.split(',')[1] ?? '') : '';
}

/** The wizard's state. Every change of the draft is tried in a dry run. */
export function useImport(kind: ImportKind) {
  const [draft, setDraft] = useState<Draft | null>(null);
  const [report, setReport] = useState<ImportReport | null>(null);
  const run = async ({ content, columns, answers }: Draft, dryRun: boolean) =>
    send('imports.run', { kind, file: await content, columns, ...answers, dryRun });
  const preview = useMutation({ mutationFn: (next: Draft) => run(next, true) });
  const save = useMutation({ mutationFn: (final: Draft) => run(final, false) });

  function change(next: Draft | null): void {
    setDraft(next);
    save.reset();
    if (next?.content !== draft?.content) setReport(null);
    if (next) preview.mutate(next, { onSuccess: setReport });
    else preview.reset();
  }

  const fresh = report?.questions.filter(({ option }) => !draft?.asked.some((old) => old.option === option));
  const questions = [...(draft?.asked ?? []), ...(fresh ?? [])];
  const isClean = report?.problems.length === 0 && report.questions.length === 0;
  return {
    draft,
    report,
    questions,
    preview,
    save,
    isReady: preview.isSuccess && isClean && report.added > 0,
    choose: (file: File | null) =>
      change(file && { name: file.name, content: base64Of(file), columns: {}, answers: {}, asked: [] }),
    map: (field: string, letter: string | null) =>
      draft && change({ ...draft, columns: { ...draft.columns, [field]: letter } }),
    answer: (option: ImportQuestion['option'], value: string) => {
      if (!draft) return;
      const answers = importAnswers.parse({ ...draft.answers, [option]: value });
      change({ ...draft, answers, asked: questions, columns: option === 'sheet' ? {} : draft.columns });
    },
  };
}
