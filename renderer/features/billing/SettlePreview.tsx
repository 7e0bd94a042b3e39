import { Accordion, Group, Stack, Text } from '@mantine/core';
import type { UnbilledView } from '../../../contract/methods/links.ts';
import { Money } from '../../base/components/display.tsx';
import { Change, Username } from './Change.tsx';
import { Evidence } from './Evidence.tsx';
import type { Rows } from './rows.ts';
import { useText } from './strings.ts';

const MOST_LISTED = 50;

interface SettlePreviewProps {
  rows: Rows;
  /** False has each row say what it changed. */
  areAlike: boolean;
  /** Undefined until a plan or a price is chosen. */
  amountOf: (row: UnbilledView) => number | undefined;
}

/** Each row with its charge, opening to its before and after. */
export function SettlePreview({ rows, areAlike, amountOf }: SettlePreviewProps) {
  const t = useText();
  const [first] = rows;
  if (rows.length === 1) return <Evidence sale={first} />;
  return (
    <div>
      <Accordion
        defaultValue={String(first.id)}
        chevronPosition="left"
        transitionDuration={0}
        styles={{ label: { paddingBlock: 6 }, content: { padding: '0 0 8px' } }}
      >
        {rows.slice(0, MOST_LISTED).map((row) => {
          const amount = amountOf(row);
          return (
            <Accordion.Item key={row.id} value={String(row.id)}>
              <Accordion.Control>
                <Group component="span" gap="xs" wrap="nowrap" fz="sm">
                  <Text span fw={500} truncate>
                    <Username row={row} />
                  </Text>
                  <Text span c="dimmed" truncate me="auto">
                    {row.resellerName}
                  </Text>
                  {amount !== undefined && <Money amount={amount} />}
                </Group>
              </Accordion.Control>
              <Accordion.Panel>
                <Stack gap={6}>
                  {!areAlike && <Change rows={[row]} />}
                  <Evidence sale={row} />
                </Stack>
              </Accordion.Panel>
            </Accordion.Item>
          );
        })}
      </Accordion>
      {rows.length > MOST_LISTED && (
        <Text c="dimmed" p="xs">
          {t('moreUsers', { count: rows.length - MOST_LISTED })}
        </Text>
      )}
    </div>
  );
}
