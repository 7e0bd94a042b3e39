import type { Movement } from '../../../contract/methods/ledger.ts';
import { Money } from '../../base/components/display.tsx';

/** A sign says which way a wallet or a debt moved. The operator's own sale moves neither, so it has no sign. */
export function MovementAmount({ movement: { amount, account, resellerId } }: { movement: Movement }) {
  if (resellerId === null) return <Money amount={Math.abs(amount)} />;
  return <Money amount={amount} signed isDebt={account === 'receivable'} />;
}
