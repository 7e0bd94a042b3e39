import { Paper, Table, Text } from '@mantine/core';
import type { PaidBy } from '../../../contract/methods/ledger.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { isCredits } from '../../../contract/money.ts';
import { useSession } from '../../base/api/session.ts';
import { InCurrencyOf } from '../../base/components/currency.tsx';
import { Money } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

interface TransferPreviewProps {
  reseller: ResellerView;
  /** The wallet on the other side. The operator has none. */
  other: ResellerView | undefined;
  /** Positive when `reseller` gains it. */
  change: number;
  paidBy: PaidBy;
}

/** Both sides of a transfer or withdrawal, before and after. */
export function TransferPreview({ reseller, other, change, paidBy }: TransferPreviewProps) {
  const t = useText();
  const { money } = useFormat();
  const wording = isCredits(useSession().book) ? 'credits' : 'move';
  // The operator's withdrawal clears what the reseller owes before any money is paid out.
  const owedChange =
    change < 0 ? -Math.min(Math.max(reseller.owed, 0), -change) : paidBy === 'on_account' ? change : 0;
  const rows = [
    { key: 'reseller', id: reseller.id, label: reseller.name, before: reseller.balance, by: change },
  ];
  if (other) rows.push({ key: 'other', id: other.id, label: other.name, before: other.balance, by: -change });
  else if (reseller.owed > 0 || paidBy === 'on_account') {
    rows.push({
      key: 'owed',
      id: reseller.id,
      label: t('move.owes'),
      before: reseller.owed,
      by: owedChange,
    });
  }

  const payer = change < 0 ? reseller : other;
  const available = payer ? Math.max(payer.spendable - payer.creditLimit, 0) : Infinity;
  const isShort = Math.abs(change) > available;
  function outcome() {
    if (payer && isShort) return t('move.short', { name: payer.name, amount: money(available) });
    if (other || change === 0) return null;
    if (change < 0) return t(`${wording}.paidOut`, { amount: money(owedChange - change) });
    return t(`${wording}.received.${paidBy}`, { amount: money(change) });
  }

  return (
    <Paper bg="var(--tint)" px={4} py={6} withBorder>
      <Table className="tight-table" withRowBorders={false} verticalSpacing={2}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t('fields.balance')}</Table.Th>
            <Table.Th data-numeric>{t('move.before')}</Table.Th>
            <Table.Th data-numeric>{t('move.after')}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(({ key, id, label, before, by }) => (
            <InCurrencyOf key={key} resellerId={id}>
              <Table.Tr>
                <Table.Td w="36%">{label}</Table.Td>
                <Table.Td data-numeric>
                  <Money amount={before} />
                </Table.Td>
                <Table.Td data-numeric fw={600}>
                  <Money amount={before + by} />
                </Table.Td>
              </Table.Tr>
            </InCurrencyOf>
          ))}
        </Table.Tbody>
      </Table>
      <Text size="xs" px={10} py={2} c={isShort ? 'var(--bad)' : 'dimmed'} aria-live="polite">
        {outcome()}
      </Text>
    </Paper>
  );
}
