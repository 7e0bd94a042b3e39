import { Paper, Stack, Table, Text } from '@mantine/core';
import type { PanelSaleView } from '../../../contract/methods/links.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ErrorAlert } from '../../base/components/feedback.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../limits/wording.ts';
import { useText } from './strings.ts';

type Side = NonNullable<PanelSaleView['after']>;

function Sides({ kind, before, after }: Pick<PanelSaleView, 'kind' | 'before'> & { after: Side }) {
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  const facts: [label: string, read: (side: Side) => string][] = [
    [t('evidence.limit'), limits.allowance],
    [t('evidence.used'), (side) => format.bytes(side.usedBytes)],
    [t('evidence.ends'), (side) => limits.end(side, format.dateTime)],
  ];
  const heading = before ? 'after' : kind === 'older' ? 'found' : 'newUser';
  return (
    <Table className="tight-table" withRowBorders={false} verticalSpacing={2} horizontalSpacing={6}>
      <Table.Thead>
        <Table.Tr>
          <Table.Td w="26%" />
          {before && <Table.Th>{t('evidence.before')}</Table.Th>}
          <Table.Th>{t(`evidence.${heading}`)}</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {facts.map(([label, read]) => (
          <Table.Tr key={label}>
            <Table.Th scope="row">{label}</Table.Th>
            {before && <Table.Td>{read(before)}</Table.Td>}
            <Table.Td fw={before && read(before) !== read(after) ? 600 : undefined}>{read(after)}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

/** The user before and after a sale on a panel, and between which two times it happened. */
export function Evidence({ sale }: { sale: PanelSaleView }) {
  const t = useText();
  const { dateTime } = useFormat();
  const { kind, before, after, panelName: panel } = sale;
  const times = { panel, since: dateTime(sale.since), seenAt: dateTime(sale.seenAt) };
  const when = kind === 'older' ? 'foundAt' : times.since === times.seenAt ? 'at' : 'between';
  return (
    <Paper bg="var(--tint)" p={6} withBorder role="group" aria-label={t('evidence.title')}>
      {after && <Sides kind={kind} before={before} after={after} />}
      <Text size="xs" c="dimmed" px={6} py={2}>
        {t(`evidence.${when}`, times)}
      </Text>
    </Paper>
  );
}

/** Shows nothing unless the entry charges for something done on a panel. */
export function EntryEvidence({ entryId }: { entryId: number }) {
  const t = useText();
  const { isOperator } = useSession();
  const { data, error } = useRead('ledger.evidence', { entryId });
  if (error) return <ErrorAlert error={error} />;
  if (!data?.sale) return null;
  return (
    <Stack gap={4}>
      <Text fw={600}>{t('evidence.title')}</Text>
      <Evidence sale={data.sale} />
      <Text size="xs" c="dimmed">
        {t(isOperator ? 'evidence.forOperator' : 'evidence.forReseller')}
      </Text>
    </Stack>
  );
}
