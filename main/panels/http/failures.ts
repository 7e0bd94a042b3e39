import { PanelError } from '../panel-error.ts';
import type { Reply } from './transport.ts';
import { quote } from '../../platform/http/failure.ts';

/** An HTTP 500: the panel is up, and broke on this request. */
export class PanelCrash extends PanelError {
  constructor() {
    super('faulted', 'The panel had an internal error (HTTP 500). Its log has the cause.');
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
    return new PanelError(
      'unreachable',
      `The address redirects to ${target}. If the panel moved, change its address.`,
    );
  }
  if (status > 500) {
    return new PanelError(
      'unreachable',
      `The server in front of the panel cannot reach it (HTTP ${status}).`,
    );
  }
  const what =
    json === undefined ? 'a page that is not from the panel' : 'data that this kind of panel does not send';
  return new PanelError(
    'unreachable',
    `The address answered with ${what} (HTTP ${status}). Check the address, the panel kind and any firewall.`,
  );
}
