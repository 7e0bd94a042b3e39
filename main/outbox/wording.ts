import type { JobKind } from '../../contract/methods/panels.ts';
import type { TermsChange } from '../configs/terms.ts';
import type { JobDraft } from './job.ts';

const jobVerbs: Record<JobKind, string> = {
  create: 'create',
  terms: 'change',
  align: 'update',
  new_link: 'replace the link of',
  rename: 'rename',
  static_ip: 'change the static IP of',
  delete: 'remove',
};

const changeVerbs: Record<TermsChange['kind'], string> = {
  start: 'change the plan of',
  renew: 'renew',
  add_traffic: 'add traffic to',
  extend: 'extend',
  set: 'change the limit or expiry of',
  reset: 'reset the usage of',
};

/** Ends the sentence "The panel was asked to ...". */
export function errandOf({ kind, change }: Pick<JobDraft, 'kind' | 'change'>, username: string): string {
  return `${kind === 'terms' && change ? changeVerbs[change.kind] : jobVerbs[kind]} ${username}`;
}

/** A panel's error as it reads after a sentence that has already said who refused. */
export function bareReason(message: string): string {
  return message.replace(/^The panel refused: /, '');
}
