import { Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead } from '../../base/api/client.ts';
import { Money } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

export type Line = [label: string, value: ReactNode] | false;

interface QuoteProps {
  price: number;
  /** Whose wallet pays. Null is the operator's own sale. */
  payerId: number | null;
  isOnPanel?: boolean;
  /** What the price buys. */
  terms?: Line[];
  /** What comes back to the wallet with it. */
  refund?: number;
  priceLabel?: string;
  /** When and how it is paid, if not as for a config. */
  paying?: string;
}

/** The box at the foot of a dialog that says what submitting it will do. */
export function Summary({ lines, children }: { lines: Line[]; children?: ReactNode }) {
  return (
    <Paper bg="var(--tint)" px="sm" py="xs" withBorder aria-live="polite">
      <Stack gap={3}>
        {lines
          .filter((line) => !!line)
          .map(([label, value]) => (
            <Group key={label} justify="space-between" align="baseline" wrap="nowrap">
              <Text c="dimmed">{label}</Text>
              <Text component="div" ta="end">
                {value}
              </Text>
            </Group>
          ))}
        {children}
      </Stack>
    </Paper>
  );
}

/** What a purchase gives and costs, and what it leaves in the wallet. */
export function Quote({ price, payerId, isOnPanel, terms = [], refund = 0, priceLabel, paying }: QuoteProps) {
  const t = useText();
  const format = useFormat();
  const payer = useRead('resellers.get', payerId === null ? null : { id: payerId }).data;
  const isShort = payer !== undefined && price > payer.spendable;

  function outcome() {
    if (isShort) return t('quote.short', { name: payer.name, amount: format.money(price - payer.spendable) });
    if (price === 0) return t('quote.free');
    return paying ?? t(payerId === null ? 'quote.cash' : isOnPanel ? 'quote.held' : 'quote.charged');
  }

  return (
    <Summary
      lines={[
        ...terms,
        [
          priceLabel ?? t('quote.price'),
          <Text key="price" span fw={600}>
            <Money amount={price} />
          </Text>,
        ],
        payer !== undefined &&
          price + refund > 0 && [
            t('quote.left'),
            <Money key="left" amount={payer.spendable - price + refund} />,
          ],
      ]}
    >
      <Text size="xs" mt={2} c={isShort ? 'var(--bad)' : 'dimmed'}>
        {outcome()}
      </Text>
    </Summary>
  );
}
