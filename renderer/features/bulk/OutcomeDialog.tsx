import { Button, Group, Stack, Text } from '@mantine/core';
import type { BulkResult } from '../../../contract/methods/bulk.ts';
import { Dialog, useCloseDialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { ErrorAlert, notifyDone } from '../../base/components/feedback.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { ExportButton } from '../../base/table/ExportButton.tsx';
import { Outcome, useRemark, type Labels } from './Outcome.tsx';
import type { Accepted } from './standing.ts';
import { useText } from './strings.ts';
import { useFollowing, type BuyAgain } from './use-following.ts';

interface OutcomeProps {
  result: BulkResult;
  labels: Labels;
  /** The action gives days or traffic, so the dialog waits for the panels even when it is free. */
  isPurchase?: boolean;
  buyAgain?: BuyAgain;
}

function OutcomeDialog({ result, labels, buyAgain }: OutcomeProps) {
  const t = useText();
  const common = useCommonText();
  const money = useMoneyColumn();
  const remark = useRemark();
  const close = useCloseDialog();
  const { standing, mayTryAgain, error } = useFollowing(result, buyAgain);
  const { done, waiting, refused } = standing;
  const accepted = (outcome: string) => (row: Accepted) => ({
    ...row,
    outcome,
    reason: remark.accepted(row),
  });
  const rows = [
    ...done.map(accepted(labels.done)),
    ...waiting.map(accepted(t('pending'))),
    ...refused.map((row) => ({ ...row, price: null, outcome: labels.refused, reason: remark.refused(row) })),
  ];
  return (
    <Dialog title={t('summary', { done: labels.done, count: done.length, all: rows.length })} size={500}>
      <Stack gap="sm">
        {error && <ErrorAlert error={error} />}
        <Outcome standing={standing} labels={labels} />
        {waiting.length > 0 && (
          <Text size="xs" c="dimmed" role="status">
            {t(mayTryAgain ? 'keepOpen' : 'mayClose')}
          </Text>
        )}
        <Group gap="xs" className="dialog-footer">
          <ExportButton
            name="result"
            rows={() => rows}
            disabled={false}
            columns={[
              { id: 'config', header: t('config'), csv: (row) => row.username },
              { id: 'outcome', header: t('outcome'), csv: (row) => row.outcome },
              money('price', t('price'), (row: { price: number | null }) => row.price),
              { id: 'reason', header: t('reason'), csv: (row) => row.reason },
            ]}
          />
          <Button data-autofocus onClick={close}>
            {common('close')}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

/** Lists every config if something was bought or any was refused, and else only says how many were done. */
export function useShowOutcome() {
  const t = useText();
  const openDialog = useOpenDialog();
  return (props: OutcomeProps) => {
    const { done, refused, total } = props.result;
    const pending = done.filter((row) => row.pending).length;
    if (refused.length > 0 || total > 0 || (props.isPurchase && pending > 0))
      return openDialog(<OutcomeDialog {...props} />);
    const counts = { done: props.labels.done, count: done.length, all: done.length };
    notifyDone(pending > 0 ? t('summaryPending', { ...counts, pending }) : t('summary', counts));
  };
}
