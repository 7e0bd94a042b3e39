import { Text } from '@mantine/core';
import { createContext, use, type ReactNode } from 'react';
import { convert, type DisplayCurrency } from '../../../contract/currency.ts';
import { useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { useFormat } from '../text/format.ts';
import { useCommonText } from './strings.ts';

const CurrencyContext = createContext<DisplayCurrency | null>(null);

/** Amounts inside also show in this reseller's display currency, if it has one. */
export function InCurrencyOf({ resellerId, children }: { resellerId: number | null; children: ReactNode }) {
  const { data } = useRead('ledger.currency', resellerId === null ? null : { resellerId });
  return <CurrencyContext value={data?.currency ?? null}>{children}</CurrencyContext>;
}

/** An amount in the display currency around it, or else in the caller's own. Null where there is none. */
export function useConverted(amount: number): string | null {
  const format = useFormat();
  const { book, currency: own } = useSession();
  const currency = use(CurrencyContext) ?? own;
  if (!currency || amount === 0) return null;
  const converted = convert(amount, book.decimals, currency);
  return converted === null ? null : format.moneyIn(converted, currency);
}

export function Approximately({ children }: { children: string }) {
  const t = useCommonText();
  return (
    <Text span display="block" size="xs" fw={400} c="dimmed" lts={0} title={t('approximate')}>
      ≈ {children}
    </Text>
  );
}
