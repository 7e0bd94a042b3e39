import { Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead } from '../api/client.ts';
import { Money } from '../components/display.tsx';
import { useFormat } from '../text/format.ts';
import { useText } from './strings.ts';

interface QuoteProps {
  price: number;
  /** Whose wallet pays. Null is the operator's own sale. */
  payerId: number | null;
  isOnPanel: boolean;
  /** What the price buys. */
  terms: [label: string, value: string][];
  /** What comes back to the wallet with it. */
  refund?: number;
  priceLabel?: string;
}

function Line({ label, children }: { label: string; children: ReactNode }) {
  return (
    <Group justify="space-between" wrap="nowrap">
      <Text c="dimmed">{label}</Text>
      <Text component="div" ta="end">
        {children}
      </Text>
    </Group>
  );
}

/** What a purchase gives and costs, and what it leaves in the wallet. */
export function Quote({ price, payerId, isOnPanel, terms, refund = 0, priceLabel }: QuoteProps) {
  const t = useText();
  const format = useFormat();
  const payer = useRead('resellers.get', payerId === null ? null : { id: payerId }).data;
  const isShort = payer !== undefined && price > payer.spendable;
  const paying = payerId === null ? 'quote.cash' : isOnPanel ? 'quote.held' : 'quote.charged';
  const outcome = isShort
    ? t('quote.short', { name: payer.name, amount: format.money(price - payer.spendable) })
    : t(price === 0 ? 'quote.free' : paying);
  return (
    <Paper bg="var(--tint)" px="sm" py="xs" withBorder>
      <Stack gap={3}>
        {terms.map(([label, value]) => (
          <Line key={label} label={label}>
            {value}
          </Line>
        ))}
        <Line label={priceLabel ?? t('quote.price')}>
          <Text span fw={600}>
            <Money amount={price} />
          </Text>
        </Line>
        {payer && price + refund > 0 && (
          <Line label={t('quote.left')}>
            <Money amount={payer.spendable - price + refund} />
          </Line>
        )}
        <Text size="xs" mt={2} c={isShort ? 'var(--bad)' : 'dimmed'} aria-live="polite">
          {outcome}
        </Text>
      </Stack>
    </Paper>
  );
}
