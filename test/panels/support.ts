import { expect, onTestFinished, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import type {
  PanelAdapter,
  PanelConnection,
  PanelKind,
  RemoteUser,
  WantedUser,
} from '../../main/panels/adapter.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { type MarzbanOptions, startMarzban } from '../stand-ins/marzban.ts';
import type { StandIn, StandInOptions } from '../stand-ins/stand-in.ts';

export function wantedUser(username: string, fields: Partial<WantedUser> = {}): WantedUser {
  return {
    username,
    marker: `Sample marker for ${username}`,
    enabled: true,
    limitBytes: 5 * GB,
    expiresAt: Date.UTC(2037, 0, 1),
    firstUseMs: null,
    resetEvery: null,
    serviceIds: null,
    ...fields,
  };
}

export const byToken = (token: string) => ({ username: '', password: '', token });

export async function listAll(panel: PanelAdapter): Promise<RemoteUser[]> {
  const users: RemoteUser[] = [];
  for await (const page of panel.list()) users.push(...page);
  return users;
}

export function failure(kind: string, message = /./) {
  return { name: 'PanelError', failure: kind, message: expect.stringMatching(message) };
}

export function openMarzban(options: MarzbanOptions = {}) {
  return openStandIn(marzban, (given) => startMarzban({ ...given, ...options }));
}

/** A stand-in and an adapter for it, on a clock that moves only by sleeping. Both end with the test. */
export async function openStandIn<Server extends StandIn>(
  kind: PanelKind,
  start: (options: StandInOptions) => Promise<Server>,
) {
  let now = Date.UTC(2030, 0, 1);
  const clock = { now: () => now, sleep: async (ms: number) => void (now += ms) };
  const server = await start({ clock });
  onTestFinished(() => server.stop());
  const connect = (changes: Partial<PanelConnection> = {}, timeoutMs?: number) => {
    const panel = kind.connect({ ...server.connection, ...changes }, { clock, timeoutMs });
    onTestFinished(() => panel.close());
    return panel;
  };
  return { server, clock, connect, panel: connect() };
}

export async function opens(link: string | null | undefined): Promise<boolean> {
  const response = await fetch(link ?? '');
  await response.arrayBuffer();
  return response.ok;
}

/** What a panel cannot do is left out, so that a skipped test always means a missing program. */
export function testIf(applies: boolean) {
  return (name: string, body: () => Promise<void>) => applies && test(name, body);
}
