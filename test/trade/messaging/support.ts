import { onTestFinished, vi } from 'vitest';
import { HOUR } from '../../../contract/dates.ts';
import { listenForMail } from '../../stand-ins/mail.ts';
import type { TestApp } from '../../support/app.ts';

export async function startMailServer() {
  const server = await listenForMail();
  onTestFinished(server.stop);
  return server;
}

export const lastMessage = async (app: TestApp) => (await app.call('notices.log')).items[0]!;

/** Lets time pass, then gives the outbox a round. */
export function later(app: TestApp, ms: number) {
  app.clock.advance(ms);
  return app.core.settle();
}

/** Options for an app whose sends time out only by `timeOut`, however slow the machine is. */
export function patient() {
  vi.spyOn(globalThis, 'setTimeout');
  return { messaging: { timeoutMs: HOUR } };
}

/** A stand-in's fault: no answer comes, and the deadline of the latest send passes now. */
export function timeOut() {
  const [atDeadline] = vi.mocked(setTimeout).mock.calls.findLast(([, ms]) => ms === HOUR)!;
  atDeadline();
}
