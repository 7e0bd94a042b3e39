import { Button, Group, Paper, ScrollArea, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BulkResult } from '../../contract/methods/bulk.ts';
import { Dialog, useCloseDialog, useOpenDialog } from '../components/dialogs.tsx';
import { Ltr, Money } from '../components/display.tsx';
import { notifyDone } from '../components/feedback.tsx';
import { useMoneyColumn } from '../components/money-column.tsx';
import { useCommonText } from '../components/strings.ts';
import { ExportButton } from '../components/table-parts.tsx';
import { useCoreText } from '../text/core-text.ts';
import { useText } from './strings.ts';

interface OutcomeProps {
  result: BulkResult;
  /** The headings of the two lists. */
  labels: { done: string; refused: string };
}

function List(props: { label: string; colour: string; figure?: ReactNode; children: ReactNode[] }) {
  const { label, colour, figure, children } = props;
  const t = useText();
  if (children.length === 0) return null;
  return (
    <Paper component="section" withBorder aria-label={label}>
      <Group justify="space-between" px="sm" py={6} bg="var(--tint)" fw={600}>
        <Text inherit c={colour}>
          {t('doneCount', { done: label, count: children.length })}
        </Text>
        {figure}
      </Group>
      <ScrollArea.Autosize mah={170} type="auto" viewportProps={{ tabIndex: 0 }}>
        <Stack component="ul" gap={4} m={0} px="sm" py={6}>
          {children}
        </Stack>
      </ScrollArea.Autosize>
    </Paper>
  );
}

/** Exactly who is in and who is out, and why: for a quote and for a result alike. */
export function Outcome({ result: { done, refused, total }, labels }: OutcomeProps) {
  const t = useText();
  const coreText = useCoreText();
  const isSale = done.some(({ price }) => price !== null);
  return (
    <>
      <List label={labels.done} colour="var(--good)" figure={isSale && <Money amount={total} />}>
        {done.map(({ id, username, price, pending }) => (
          <Group component="li" key={id} gap="xs" wrap="nowrap">
            <Text truncate me="auto">
              <Ltr>{username}</Ltr>
            </Text>
            {pending && (
              <Text size="xs" c="dimmed">
                {t('pending')}
              </Text>
            )}
            {price !== null && <Money amount={price} />}
          </Group>
        ))}
      </List>
      <List label={labels.refused} colour="var(--bad)">
        {refused.map(({ id, username, message }) => (
          <Stack component="li" key={id} gap={0}>
            <Text truncate>{username === null ? t('unknown', { id }) : <Ltr>{username}</Ltr>}</Text>
            <Text size="xs" c="dimmed">
              {coreText(message)}
            </Text>
          </Stack>
        ))}
      </List>
    </>
  );
}

function OutcomeDialog({ title, result, labels }: OutcomeProps & { title: string }) {
  const t = useText();
  const common = useCommonText();
  const money = useMoneyColumn();
  const coreText = useCoreText();
  const close = useCloseDialog();
  const rows = [
    ...result.done.map(({ username, price }) => ({ username, price, outcome: labels.done, message: '' })),
    ...result.refused.map(({ username, message }) => ({
      username,
      price: null,
      outcome: labels.refused,
      message: coreText(message),
    })),
  ];
  return (
    <Dialog title={title} size={500}>
      <Stack gap="sm">
        <Outcome result={result} labels={labels} />
        <Group gap="xs" className="dialog-footer">
          <ExportButton
            name="result"
            rows={() => rows}
            disabled={false}
            columns={[
              { header: t('config'), csv: (row) => row.username },
              { header: t('outcome'), csv: (row) => row.outcome },
              money(t('price'), (row: { price: number | null }) => row.price),
              { header: t('reason'), csv: (row) => row.message },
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

/** Lists every config if money moved or any was refused, and else only says how many were done. */
export function useShowOutcome() {
  const t = useText();
  const openDialog = useOpenDialog();
  return ({ result, labels }: OutcomeProps, all: number) => {
    const summary = t('summary', { done: labels.done, count: result.done.length, all });
    if (result.refused.length === 0 && result.total === 0) notifyDone(summary);
    else openDialog(<OutcomeDialog title={summary} result={result} labels={labels} />);
  };
}
