import { useEffect, useEffectEvent } from 'react';
import { useSearchParams } from 'react-router';
import { id } from '../../../contract/fields.ts';

/** State kept after the `?`, so that other screens can link to it. */
export function useUrlState() {
  const [params, setParams] = useSearchParams();
  return {
    get: (name: string) => params.get(name) ?? undefined,
    getId: (name: string) => id.safeParse(Number(params.get(name))).data,
    /** Leaves other names as they are. An absent value removes its name. */
    set(changes: Record<string, string | number | null | undefined>) {
      const next = new URLSearchParams(params);
      for (const [name, value] of Object.entries(changes)) {
        if (value === undefined || value === null) next.delete(name);
        else next.set(name, String(value));
      }
      setParams(next, { replace: true });
    },
  };
}

/** Runs `run` once when a link has this name after its `?`, and takes the name away. */
export function useLinkRequest(name: string, run: (value: string | undefined) => void): void {
  const url = useUrlState();
  const asked = url.get(name);
  const answer = useEffectEvent(() => {
    url.set({ [name]: null });
    run(asked);
  });
  useEffect(() => {
    if (asked === undefined) return;
    // An effect can be set up twice, and only the one that stays may open a dialog.
    const timer = window.setTimeout(() => answer());
    return () => window.clearTimeout(timer);
  }, [asked]);
}
