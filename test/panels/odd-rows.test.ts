import { describe, expect, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { marzneshin } from '../../main/panels/marzneshin/marzneshin.ts';
import { mikrotik } from '../../main/panels/mikrotik/mikrotik.ts';
import { pasarguard } from '../../main/panels/pasarguard/pasarguard.ts';
import type { FastApiStandIn, FastApiUser } from '../stand-ins/fastapi.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { startMarzneshin } from '../stand-ins/marzneshin.ts';
import { startMikroTik } from '../stand-ins/mikrotik.ts';
import { startPasarGuard } from '../stand-ins/pasarguard.ts';
import { failure, listAll, openStandIn } from './support.ts';

describe.for([
  { kind: marzban, start: startMarzban },
  { kind: marzneshin, start: startMarzneshin },
  { kind: pasarguard, start: startPasarGuard },
])('$kind.label', ({ kind, start }) => {
  const open = () => openStandIn<FastApiStandIn<FastApiUser>>(kind, start);

  test('an odd user is left out or unmetered, and never taken for missing', async () => {
    const { server, panel } = await open();
    server.seed(3);
    Object.assign(server.user('seed_0'), { data_limit_reset_strategy: 'fortnight' });
    Object.assign(server.user('seed_1'), { used_traffic: -5 });
    expect(await listAll(panel)).toMatchObject([
      { username: 'seed_1', unmetered: true },
      { username: 'seed_2' },
    ]);
    await expect(panel.get('seed_0')).rejects.toMatchObject(failure('faulted', /cannot be read/));
  });

  test('a panel with only odd users does not pass for an empty one', async () => {
    const { server, panel } = await open();
    server.seed(30);
    for (const user of server.users.values()) Object.assign(user, { data_limit: 'plenty' });
    await expect(listAll(panel)).rejects.toMatchObject(failure('faulted', /data_limit/));
  });
});

test('a MikroTik subscriber with an odd counter is unmetered, and the others are counted', async () => {
  const { server, panel } = await openStandIn(mikrotik, startMikroTik);
  for (const name of ['ann', 'bob']) server.addSecret({ name });
  server.dial('ann')!.link['tx-byte'] = '-1';
  server.use('bob', GB);
  expect(await listAll(panel)).toMatchObject([{ unmetered: true }, { usedBytes: GB }]);
});
