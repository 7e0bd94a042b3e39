import { Alert, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { LeftAfter, QuoteWarning, TermsQuote } from '../../../contract/methods/configs.ts';
import { useLimitsText } from '../limits/wording.ts';
import { useFormat } from '../../base/text/format.ts';
import { OnPanel } from './OnPanel.tsx';
import type { Line } from './Quote.tsx';
import { useText } from './strings.ts';

/** The lines of a quote that say what the config is left with, here and on its panel. */
export function useLeftLines(quote: Partial<TermsQuote> | undefined, isOnPanel: boolean): Line[] {
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  // A rename or an add-on leaves the terms alone, so its quote has none.
  if (quote?.expiresAt === undefined || quote.remainingBytes === undefined) return [];
  const books = { ...quote, expiresAt: quote.expiresAt, remainingBytes: quote.remainingBytes };

  const line = (label: string, word: (left: LeftAfter) => string): Line => [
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
    line(t('quote.expires'), (left) => limits.end(left, format.dateTime)),
    (isOnPanel || books.remainingBytes !== null) && line(t('quote.remaining'), traffic),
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
