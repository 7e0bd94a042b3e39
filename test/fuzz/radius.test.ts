import { createHash } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { disconnect } from '../../main/panels/freeradius/disconnect.ts';
import { byteEdits, editBytes, fuzz, patience } from './fuzz.ts';

const DISCONNECT_ACK = 41;
const router = { nasname: '127.0.0.1', type: null, secret: 'sample secret' };
const session = { username: 'sample', sessionId: '81', address: null, host: '127.0.0.1', router };

function acknowledge(request: Buffer): Buffer {
  const reply = Buffer.from([DISCONNECT_ACK, request[1], 0, 20, ...request.subarray(4, 20)]);
  createHash('md5').update(reply).update(router.secret).digest().copy(reply, 4);
  return reply;
}

test('a mangled RADIUS reply is ignored, and the sound one ends the exchange', patience, async () => {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => {
    vi.useRealTimers();
    socket.close();
  });

  await fuzz(
    100,
    fc.asyncProperty(byteEdits, async (edits) => {
      const done = disconnect(session, socket.address().port, new AbortController().signal);
      const [request, { port }] = await once(socket, 'message');
      const isWaitingAfter = async (reply: Buffer) => {
        await new Promise((sent) => socket.send(reply, port, '127.0.0.1', sent));
        for (let turn = 0; turn < 3; turn++) await setImmediate();
        return vi.getTimerCount() > 0;
      };
      const sound = acknowledge(request);
      const mangled = editBytes(sound, edits);
      if (!mangled.equals(sound)) expect(await isWaitingAfter(mangled)).toBe(true);
      // No timer runs, so nothing but this reply can end it.
      socket.send(sound, port, '127.0.0.1');
      await done;
    }),
  );
});
