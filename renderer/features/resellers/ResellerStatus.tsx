import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { StatusBadge } from '../../base/components/display.tsx';
import { useText } from './strings.ts';

const tones = {
  active: 'good',
  suspended: 'bad',
  deactivated: 'neutral',
  deleted: 'neutral',
  purged: 'neutral',
} as const;

export function statusOf({ deleted, purged, status, active }: ResellerView): keyof typeof tones {
  if (deleted) return purged ? 'purged' : 'deleted';
  return status === 'active' && !active ? 'deactivated' : status;
}

export function ResellerStatus({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const status = statusOf(reseller);
  return (
    <StatusBadge
      tone={tones[status]}
      hint={reseller.suspendedFor && t(`suspendedFor.${reseller.suspendedFor}`)}
    >
      {t(`status.${status}`)}
    </StatusBadge>
  );
}
