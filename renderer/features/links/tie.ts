import type { Tie } from '../../../contract/methods/billing-setup.ts';
import type { LinkView } from '../../../contract/methods/links.ts';
import { useText } from './strings.ts';

export function tieOf({ admin, serviceId, prefix }: LinkView): { tie: Tie; value: string } {
  if (admin !== null) return { tie: 'admin', value: admin };
  return serviceId === null ? { tie: 'prefix', value: prefix ?? '' } : { tie: 'serviceId', value: serviceId };
}

/** `Admin harbor`, `Inbound Tehran` or `Prefix shop_`. */
export function useTieText() {
  const t = useText();
  return (link: LinkView) => {
    const { tie, value } = tieOf(link);
    return t(`named.${tie}`, { name: link.serviceName || value });
  };
}
