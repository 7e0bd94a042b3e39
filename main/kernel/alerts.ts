import type { Phrase } from '../../contract/phrases/phrase.ts';

/** Something that the owner should hear of even with the window closed. */
export interface Alert {
  kind: 'reseller_suspended' | 'panel_down' | 'past_credit_limit';
  /** The reseller's or the panel's. */
  id: number;
  name: string;
  title: Phrase;
  detail: Phrase;
}
