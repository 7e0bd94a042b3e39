import type { Bridge, CallReply } from '../../../contract/bridge.ts';
import type { ErrorBody } from '../../../contract/errors.ts';

declare global {
  interface Window {
    tallywire?: Bridge;
  }
}

const overHttp: Bridge = {
  async call({ method, input, actAs }): Promise<CallReply> {
    const response = await fetch(`api/v1/${method}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...(actAs && { 'X-Act-As': String(actAs) }) },
      body: JSON.stringify(input),
    });
    if (response.ok) return { result: await response.json() };
    const { error }: { error: ErrorBody } = await response.json();
    return { error };
  },
  subscribe(onChange) {
    const events = new EventSource('api/v1/events');
    events.addEventListener('message', onChange);
    // Changes made before the stream opened, or while it was down, were never announced.
    events.addEventListener('open', onChange);
    return () => events.close();
  },
};

export const transport = window.tallywire ?? overHttp;
