import assert from 'node:assert/strict';
import { GB } from '../../../contract/bytes.ts';
import type { PanelConnection } from '../../../main/panels/adapter.ts';
import { marzban } from '../../../main/panels/marzban/marzban.ts';
import { systemClock } from '../../../main/platform/clock.ts';
import { fetchPages, logIn, timePerConfig } from '../bare-marzban.ts';
import { copyBooks, openBooks } from '../books.ts';
import { median, report, seconds, timed } from '../measure.ts';

const USERS = 3000;
const SAMPLE = 15;
const ROUNDS = 3;
const WORK = `Sync of ${USERS.toLocaleString('en')} configs on a real Marzban`;

const usernames = Array.from({ length: USERS }, (_, index) => `sample_${index}`);

/** The users are left there, so the panel must be one to throw away. */
async function fill(connection: PanelConnection) {
  const panel = marzban.connect(connection, { clock: systemClock });
  const terms = { marker: 'Sample', enabled: true, limitBytes: 50 * GB, expiresAt: null, serviceIds: null };
  // One at a time: a new Marzban can answer 500 when its first users arrive together.
  for (const username of usernames)
    await panel.create({ username, ...terms, firstUseMs: null, resetEvery: null });
  await panel.close();
}

async function measure(connection: PanelConnection): Promise<void> {
  const get = await logIn(connection);
  // Any other admin is shown only its own users.
  const { is_sudo: seesAll } = await get<{ is_sudo: boolean }>('/api/admin');
  if (!seesAll) throw new Error('Give the login of a sudo admin, who can see that the panel is empty.');
  const { total } = await get<{ total: number }>('/api/users?limit=1');
  if (total > 0) throw new Error(`This panel already has users (${total}). Give an empty one to throw away.`);
  await fill(connection);

  const { call, close } = await openBooks(await copyBooks('empty'));
  const { id: panelId } = await call('panels.add', { kind: 'marzban', name: 'Sample', ...connection });
  await call('sync.run');
  assert.equal((await call('unknownUsers.adopt', { panelId, rules: [{}] })).total, USERS);
  const sync = async () => assert.equal((await call('sync.run')).panels[0]?.read, USERS);
  await sync();

  const syncs = [];
  const fetches = [];
  for (let round = 0; round < ROUNDS; round++) {
    syncs.push(await timed(sync));
    fetches.push(await timed(async () => assert.equal(await fetchPages(get), USERS)));
  }
  const perConfig = (await timePerConfig(connection, usernames.slice(0, SAMPLE))) * USERS;
  await close();

  const work = `${WORK}, none changed`;
  const measured = seconds(median(syncs));
  report({
    work,
    measured,
    beside: `a login and a read per config in sequence: ${seconds(perConfig)}, scaled from a sample of ${SAMPLE}`,
    result: `${(perConfig / median(syncs)).toFixed(0)}x faster`,
  });
  report({
    work,
    measured,
    beside: `only fetching and parsing the same pages: ${seconds(median(fetches))}`,
    result: `${(median(syncs) / median(fetches)).toFixed(2)}x`,
  });
}

const {
  TALLYWIRE_PANEL_KIND: kind,
  TALLYWIRE_PANEL_URL: url,
  TALLYWIRE_PANEL_USERNAME: username = '',
  TALLYWIRE_PANEL_PASSWORD: password = '',
} = process.env;
if (url && kind === 'marzban') await measure({ url: url.replace(/\/+$/, ''), username, password });
else {
  const needed =
    'TALLYWIRE_PANEL_KIND=marzban, and _URL, _USERNAME and _PASSWORD of an empty panel to throw away';
  report({ work: WORK, measured: `skipped, as it needs ${needed}` });
}
