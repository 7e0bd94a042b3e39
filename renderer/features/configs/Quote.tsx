import { Alert, Group, Paper, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { LeftAfter, QuoteWarning, TermsQuote } from '../../../contract/methods/configs.ts';
import { useRead } from '../../base/api/client.ts';
import { Money } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../limits/wording.ts';
import { OnPanel } from './OnPanel.tsx';
import { useText } from './strings.ts';

type SummaryRow = [label: string, value: ReactNode] | false;

interface QuoteProps {
  price: number;
  /** Whose wallet pays. Null is the operator's own sale. */
  payerId: number | null;
  isOnPanel?: boolean;
  /** What the price buys. */
  terms?: SummaryRow[];
  /** What comes back to the wallet with it. */
  refund?: number;
  priceLabel?: string;
  /** When and how it is paid, if not as for a config. */
  paying?: string;
}

/** The box at the foot of a dialog that says what submitting it will do. */
export function Summary({ rows, children }: { rows: SummaryRow[]; children?: ReactNode }) {
  return (
    <Paper bg="var(--tint)" px="sm" py="xs" withBorder aria-live="polite">
      <Stack gap={3}>
        {rows
          .filter((row) => !!row)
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
      rows={[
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

/** The rows of a quote that say what the config is left with, here and on its panel. */
export function useTermsLeft(quote: Partial<TermsQuote> | undefined, isOnPanel: boolean): SummaryRow[] {
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  // A rename or an add-on leaves the terms alone, so its quote has none.
  if (quote?.expiresAt === undefined || quote.remainingBytes === undefined) return [];
  const books = { ...quote, expiresAt: quote.expiresAt, remainingBytes: quote.remainingBytes };

  const row = (label: string, word: (left: LeftAfter) => string): SummaryRow => [
    label,
    <>
      {word(books)}
      <OnPanel books={word(books)} panel={quote.onPanel && word(quote.onPanel)} />
    </>,
  ];
  const traffic = ({ remainingBytes, resetEvery }: LeftAfter) =>
    format.series(
      limits.allowance({ trafficBytes: remainingBytes }),
      resetEvery && limits.resets(resetEvery),
    );
  return [
    row(t('quote.expires'), (left) => limits.end(left, format.dateTime)),
    (isOnPanel || books.remainingBytes !== null) && row(t('quote.remaining'), traffic),
  ];
}

export function QuoteWarnings({ warnings = [] }: { warnings?: QuoteWarning[] }) {
  const t = useText();
  if (warnings.length === 0) return null;
  return (
    <Alert color="yellow" p="sm" icon={<IconAlertTriangle size={18} />}>
      {warnings.map((warning) => (
        <Text key={warning}>{t(`quote.warnings.${warning}`)}</Text>
      ))}
    </Alert>
  );
}
