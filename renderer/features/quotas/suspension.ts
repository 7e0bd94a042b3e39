import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

export const isOutOfCredit = ({ kind, spendable }: ResellerView) => kind === 'metered' && spendable < 0;

/** Why a reseller is suspended, in a sentence. The quota, window or credit that ran out may be a parent's. */
export function useSuspensionCause() {
  const t = useText();
  const format = useFormat();
  return (reseller: ResellerView) => {
    const { suspendedFor, usedBytes, quotaBytes, windowEndsAt } = reseller;
    if (suspendedFor === 'reseller_suspended') return t('suspended.byHand');
    if (suspendedFor === 'reseller_credit_exhausted') {
      return isOutOfCredit(reseller)
        ? t('suspended.credit', { amount: format.money(-reseller.spendable) })
        : t('suspended.parentCredit');
    }
    if (suspendedFor === 'reseller_quota_exhausted') {
      return quotaBytes !== null && usedBytes >= quotaBytes
        ? t('suspended.quota', { used: format.bytes(usedBytes), quota: format.bytes(quotaBytes) })
        : t('suspended.parentQuota');
    }
    return windowEndsAt !== null && Date.parse(windowEndsAt) <= Date.now()
      ? t('suspended.window', { day: format.date(windowEndsAt) })
      : t('suspended.parentWindow');
  };
}

/** What a suspended caller is told: why, and whom to ask for what. */
export function useOwnSuspension(): string | undefined {
  const t = useText();
  const causeOf = useSuspensionCause();
  const { reseller: caller } = useSession();
  const self = useRead('resellers.get', caller?.suspended ? { id: caller.id } : null).data;
  if (!self?.suspendedFor) return undefined;
  const remedy = t(`suspended.ask.${self.suspendedFor}`, {
    name: self.parentName ?? t('suspended.operator'),
  });
  return `${causeOf(self)} ${remedy}`;
}
