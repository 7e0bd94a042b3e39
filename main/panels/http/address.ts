import { phrase } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../panel-error.ts';

const MAX_PATH_DEPTH = 8;

/** Credentials, query and fragment in the address are never used. No scheme means HTTPS. */
export function parseAddress(typed: string): URL {
  const text = typed.trim();
  const withScheme = text.includes('://') ? text : `https://${text}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : null;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new PanelError('unreachable', phrase('panels.address'), 'url');
  }
  return url;
}

/**
 * Where the API may be, deepest first. Owners paste the page that they log in on, and nothing in
 * `/a/b/` says which part is a reverse proxy's base path and which is the dashboard's own.
 */
export function basePaths(url: URL): string[] {
  const segments = url.pathname.split('/').filter(Boolean).slice(0, MAX_PATH_DEPTH);
  return [...segments.map((_, index) => `/${segments.slice(0, index + 1).join('/')}`).toReversed(), ''];
}

/** Panels unescape a path before routing it, so any other value would reach another route or user. */
export function fitsInPath(value: string): boolean {
  return !/^\.{0,2}$|[/\\\p{Cs}]/u.test(value);
}
