import type { JobKind } from '../../../contract/methods/panels.ts';
import type { TermsChange } from '../configs/terms.ts';
import type { JobDraft } from './job.ts';

/** Ends the sentence "The panel was asked to ...". */
export function errandOf({ kind, change }: Pick<JobDraft, 'kind' | 'change'>, username: string): string {
  const jobs: Record<JobKind, string> = {
    create: `create ${username}`,
    terms: `change ${username}`,
    align: `update ${username}`,
    new_link: `replace the link of ${username}`,
    rename: `rename ${username}`,
    static_ip: `change the static IP of ${username}`,
    delete: `remove ${username}`,
  };
  const changes: Record<TermsChange['kind'], string> = {
    start: `change the plan of ${username}`,
    renew: `renew ${username}`,
    add_traffic: `add traffic to ${username}`,
    extend: `extend ${username}`,
    set: `change the limit or expiry of ${username}`,
    reset: `reset the usage of ${username}`,
  };
  return kind === 'terms' && change ? changes[change.kind] : jobs[kind];
}

/** A panel's error as it reads after a sentence that has already said who refused. */
export function bareReason(message: string): string {
  return message.replace(/^The panel refused: /, '');
}
