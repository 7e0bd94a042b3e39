import { Group, Paper, ScrollArea, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Ltr, Money } from '../../base/components/display.tsx';
import { useWording } from '../../base/text/wording.ts';
import type { Accepted, Standing } from './standing.ts';
import { useText } from './strings.ts';

/** The headings of the lists. */
export interface Labels {
  done: string;
  refused: string;
}

/** What there is to say beside a config's name, on screen and in the file. */
export function useRemark() {
  const t = useText();
  const { say } = useWording();
  return {
    accepted: ({ cancelledTooLate, messagePhrase }: Accepted) =>
      cancelledTooLate ? t('cancelledTooLate') : say(messagePhrase),
    refused: ({ messagePhrase }: Standing['refused'][number]) =>
      messagePhrase === null ? t('cancelled') : say(messagePhrase),
  };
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

function AcceptedList({ label, colour, rows }: { label: string; colour: string; rows: Accepted[] }) {
  const t = useText();
  const remark = useRemark();
  const isSale = rows.some(({ price }) => price !== null);
  const total = rows.reduce((sum, { price }) => sum + (price ?? 0), 0);
  return (
    <List label={label} colour={colour} figure={isSale && <Money amount={total} />}>
      {rows.map((row) => (
        <Stack component="li" key={row.id} gap={0}>
          <Group gap="xs" wrap="nowrap">
            <Text truncate me="auto">
              <Ltr>{row.username}</Ltr>
            </Text>
            {row.pending && (
              <Text size="xs" c="dimmed">
                {t('pending')}
              </Text>
            )}
            {row.price !== null && <Money amount={row.price} />}
          </Group>
          <Text size="xs" c="var(--mantine-color-yellow-light-color)">
            {remark.accepted(row)}
          </Text>
        </Stack>
      ))}
    </List>
  );
}

/** Lists the configs that are included and those that are left out, with reasons, for a quote or a result. */
export function Outcome({ standing, labels }: { standing: Standing; labels: Labels }) {
  const t = useText();
  const remark = useRemark();
  return (
    <>
      <AcceptedList label={labels.done} colour="var(--good)" rows={standing.done} />
      <AcceptedList
        label={t('pending')}
        colour="var(--mantine-color-yellow-light-color)"
        rows={standing.waiting ?? []}
      />
      <List label={labels.refused} colour="var(--bad)">
        {standing.refused.map((row) => (
          <Stack component="li" key={row.id} gap={0}>
            <Text truncate>
              {row.username === null ? t('unknown', { id: row.id }) : <Ltr>{row.username}</Ltr>}
            </Text>
            <Text size="xs" c="dimmed">
              {remark.refused(row)}
            </Text>
          </Stack>
        ))}
      </List>
    </>
  );
}
