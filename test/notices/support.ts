import { onTestFinished } from 'vitest';
import { listenForMail } from '../stand-ins/mail.ts';
import type { TestApp } from '../support/app.ts';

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

/** For tests in which a service stays silent. */
export const impatient = { messaging: { timeoutMs: 1500 } };
