import { phrase } from '../../../contract/phrases/phrase.ts';
import { quote } from '../../platform/http/failure.ts';
import { PanelError } from '../panel-error.ts';
import type { Reply } from './transport.ts';

/** An HTTP 500: the panel is up, and broke on this request. */
export class PanelCrash extends PanelError {
  constructor() {
    super('faulted', phrase('panels.crashed'));
  }
}

/**
 * For a reply that is neither the expected one nor a complaint in the panel's own form. A reverse
 * proxy or a firewall may have written it, so its status proves nothing about what the panel did.
 */
export function strangeReply({ status, headers, json }: Reply): PanelError {
  if (status === 500) return new PanelCrash();
  if (status >= 300 && status < 400 && headers.location) {
    const target = quote(headers.location.replace(/[?#].*/, ''));
    return new PanelError('unreachable', phrase('panels.redirects', { target }));
  }
  if (status > 500) {
    return new PanelError('unreachable', phrase('panels.badGateway', { status: String(status) }));
  }
  return new PanelError(
    'unreachable',
    json === undefined
      ? phrase('panels.strangePage', { status: String(status) })
      : phrase('panels.strangeData', { status: String(status) }),
  );
}
