import type { TicketView } from '../../../contract/methods/tickets.ts';
import { StatusBadge } from '../../base/components/display.tsx';
import { useText } from './strings.ts';

const tones = { open: 'warning', answered: 'good', closed: 'neutral' } as const;

export function TicketStatus({ ticket: { status, resellerName } }: { ticket: TicketView }) {
  const t = useText();
  return (
    <StatusBadge tone={tones[status]} hint={t(`turns.${status}`, { name: resellerName })}>
      {t(`statuses.${status}`)}
    </StatusBadge>
  );
}
