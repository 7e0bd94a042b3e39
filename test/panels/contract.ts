import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import type { PanelAbilities } from '../../contract/panel-kinds.ts';
import type { PanelAdapter, RemoteUser, WantedUser } from '../../main/panels/adapter.ts';
import { testLinks } from './contract-links.ts';
import { testSharing } from './contract-sharing.ts';
import type { AdminDesk, OtherAuthor } from './other-author.ts';
import { failure, listAll, opens, testIf, wantedUser } from './support.ts';

const SPEED = { downloadKbps: 10_000, uploadKbps: 2000 };

export interface Subject {
  name: string;
  abilities: PanelAbilities;
  /** Its links lead to a server. */
  servesLinks: boolean;
  /** A real panel may date links and users to the second, so telling two apart takes a pause. */
  tickMs?: number;
  open(): Promise<{
    panel: PanelAdapter;
    otherAuthor?: OtherAuthor;
    adminDesk?: AdminDesk;
    use?(username: string, bytes: number): unknown;
    /** Ends a subscriber's connection. The next `use` dials again. */
    hangUp?(username: string): unknown;
    stop?(): Promise<void>;
  }>;
  /** Its users carry a `connectionId`. Needs `use` and `hangUp`. */
  countsPerConnection?: boolean;
  /** False where only real clients can make traffic. */
  makesTraffic: boolean;
  hasOtherAuthor?: boolean;
  hasNextPlans?: boolean;
  /** Its login may add admins, list them and hand users to them. */
  isSudo?: boolean;
  handsOverTraffic?: 'lifetime' | 'used';
}

/** What the suite's tests work with, once its panel is open. */
export interface Bench {
  panel: () => PanelAdapter;
  otherAuthor: () => OtherAuthor;
  adminDesk: () => AdminDesk;
  use: (username: string, bytes: number) => unknown;
  fresh: (fields?: Partial<WantedUser>) => WantedUser;
  created: (
    fields?: Partial<WantedUser>,
  ) => Promise<{ wanted: WantedUser; username: string; user: RemoteUser }>;
  settled: (username: string, expected: Partial<RemoteUser>) => Promise<RemoteUser>;
}

/** What the core relies on from any panel. It touches only users and admins that it creates, and removes them. */
export function describePanelContract(subject: Subject): void {
  describe(subject.name, { timeout: 120_000 }, () => {
    const { abilities } = subject;
    const names: string[] = [];
    let opened: Awaited<ReturnType<Subject['open']>>;
    let panel: PanelAdapter;

    function fresh(fields?: Partial<WantedUser>): WantedUser {
      const username = `twtest_${randomBytes(6).toString('hex')}`;
      names.push(username);
      const line = { password: 'sample-secret', speed: SPEED, staticIp: null };
      return sendable(wantedUser(username, { ...(abilities.lines && { line }), ...fields }));
    }

    /** The core sends no limit or expiry that a kind does not enforce. */
    function sendable(wanted: WantedUser): WantedUser {
      return {
        ...wanted,
        limitBytes: abilities.enforcesLimit ? wanted.limitBytes : null,
        expiresAt: abilities.enforcesExpiry ? wanted.expiresAt : null,
      };
    }

    async function created(fields?: Partial<WantedUser>) {
      const wanted = fresh(fields);
      return { wanted, username: wanted.username, user: await panel.create(wanted) };
    }

    /** A real panel cuts a user, or starts its term, only at its limiter's next pass. */
    async function settled(username: string, expected: Partial<RemoteUser>): Promise<RemoteUser> {
      const read = () => panel.get(username);
      await expect
        .poll(read, { interval: 500, timeout: subject.tickMs ? 90_000 : 5000 })
        .toMatchObject(expected);
      return (await read())!;
    }

    beforeAll(async () => {
      opened = await subject.open();
      panel = opened.panel;
    });
    afterEach(async () => {
      for (const username of names.splice(0)) await panel.remove(username);
    });
    afterAll(async () => {
      await panel.close();
      opened.otherAuthor?.close();
      await opened.stop?.();
    });

    const bench: Bench = {
      panel: () => panel,
      otherAuthor: () => opened.otherAuthor!,
      adminDesk: () => opened.adminDesk!,
      use: (username, bytes) => opened.use?.(username, bytes),
      fresh,
      created,
      settled,
    };
    testSharing(subject, bench);
    testLinks(subject, bench);

    test('answers a connection check', async () => {
      expect(await panel.check()).toEqual({ version: expect.toBeOneOf([null, expect.stringMatching(/\d/)]) });
    });

    test('a created user reads back as wanted, singly and in the list', async () => {
      const { wanted, username, user } = await created({
        marker: 'Sample «نمونه» "quoted" & <b>',
        limitBytes: 5000 * GB + 1,
      });
      const expected = {
        username,
        note: wanted.marker,
        identity: user.identity,
        state: 'on',
        limitBytes: wanted.limitBytes,
        expiresAt: wanted.expiresAt,
        firstUseMs: null,
        usedBytes: 0,
        ...(abilities.lines && { subscriptionUrl: null, online: null }),
      };
      expect(user).toMatchObject(expected);
      expect(await panel.get(username)).toMatchObject(expected);
      expect((await listAll(panel)).filter((listed) => listed.username === username)).toMatchObject([
        expected,
      ]);
    });

    test('a user created switched off is off', async () => {
      const { username, user } = await created({ enabled: false });
      expect(user.state).toBe('off');
      expect(await panel.get(username)).toMatchObject({ state: 'off' });
    });

    test('no limit and no expiry read back as null, at creation and after an update', async () => {
      const unlimited = { limitBytes: null, expiresAt: null };
      expect((await created(unlimited)).user).toMatchObject({ ...unlimited, state: 'on' });
      const { wanted } = await created();
      expect(await panel.update({ ...wanted, ...unlimited })).toMatchObject({ ...unlimited, state: 'on' });
    });

    test.for<Partial<WantedUser>>([
      ...(abilities.enforcesLimit ? [{ limitBytes: 0 }, { limitBytes: -1 }] : []),
      ...(abilities.enforcesExpiry ? [{ expiresAt: 0 }, { expiresAt: 8e15 }] : []),
    ])('%o is refused, never stored as unlimited', async (fields) => {
      const { wanted, username } = await created();
      await expect(panel.update({ ...wanted, ...fields })).rejects.toMatchObject(failure('refused'));
      expect(await panel.get(username)).toMatchObject({
        limitBytes: wanted.limitBytes,
        expiresAt: wanted.expiresAt,
      });
      const other = fresh(fields);
      await expect(panel.create(other)).rejects.toMatchObject(failure('refused'));
      expect(await panel.get(other.username)).toBeNull();
    });

    test('a taken name fails with exists and leaves its user alone', async () => {
      const { wanted, username } = await created();
      const again = panel.create(sendable({ ...wanted, marker: 'Another', limitBytes: GB, enabled: false }));
      await expect(again).rejects.toMatchObject(failure('exists'));
      expect(await panel.get(username)).toMatchObject({
        note: wanted.marker,
        limitBytes: wanted.limitBytes,
        state: 'on',
      });
    });

    test('a user can be limited to one service', async () => {
      const services = await panel.services();
      expect(new Set(services.map(({ id }) => id)).size).toBe(services.length);
      const { user } = await created({ serviceIds: services.slice(0, 1).map(({ id }) => id) });
      expect(user.state).toBe('on');
    });

    test('an update sets absolute values, can be repeated, and keeps the note and identity', async () => {
      const { wanted, user } = await created();
      const { limitBytes, expiresAt } = sendable({
        ...wanted,
        limitBytes: 9 * GB,
        expiresAt: Date.UTC(2037, 5, 1),
      });
      const limits = { limitBytes, expiresAt };
      for (const enabled of [false, false, true, true]) {
        expect(await panel.update({ ...wanted, ...limits, enabled })).toMatchObject({
          ...limits,
          state: enabled ? 'on' : 'off',
          note: wanted.marker,
          identity: user.identity,
        });
      }
    });

    testIf(abilities.enforcesExpiry)(
      'a past expiry cuts a user, and a later one brings it back',
      async () => {
        const past = Math.floor(Date.now() / DAY) * DAY - 2 * DAY;
        const { wanted, user } = await created({ expiresAt: past });
        expect(user.state).toBe('cut');
        expect(await panel.update(wanted)).toMatchObject({ state: 'cut' });
        expect(await panel.update({ ...wanted, enabled: false })).toMatchObject({ state: 'off' });
        expect(await panel.update({ ...wanted, expiresAt: Date.UTC(2037, 0, 1) })).toMatchObject({
          state: 'on',
        });
      },
    );

    testIf(abilities.enforcesLimit && subject.makesTraffic)(
      'a spent limit cuts a user, and only a higher one brings it back',
      async () => {
        // 3x-ui 2 limits each inbound by itself, which its own tests cover.
        const serviceIds = (await panel.services()).slice(0, 1).map(({ id }) => id);
        const { wanted, username } = await created({ limitBytes: GB, serviceIds });
        await opened.use?.(username, GB);
        await settled(username, { state: 'cut', usedBytes: GB });
        expect(await panel.update(wanted)).toMatchObject({ state: 'cut' });
        expect(await panel.update({ ...wanted, limitBytes: 2 * GB })).toMatchObject({
          state: 'on',
          usedBytes: GB,
        });
      },
    );

    testIf(subject.makesTraffic)('a reset zeroes the usage and keeps any lifetime counter', async () => {
      const { username, user } = await created();
      await opened.use?.(username, 3 * GB);
      await panel.resetUsage(username);
      await opened.use?.(username, GB);
      const lifetimeBytes = user.lifetimeBytes === null ? null : user.lifetimeBytes + 4 * GB;
      expect(await panel.get(username)).toMatchObject({
        usedBytes: GB,
        lifetimeBytes,
        identity: user.identity,
      });
    });

    testIf(subject.countsPerConnection === true)(
      'each connection has its own id and counts from zero',
      async () => {
        const { username } = await created();
        await opened.use?.(username, 5 * GB);
        const first = await panel.get(username);
        expect(first).toMatchObject({ usedBytes: 5 * GB, connectionId: expect.any(String) });
        await opened.use?.(username, GB);
        expect(await panel.get(username)).toMatchObject({
          usedBytes: 6 * GB,
          connectionId: first?.connectionId,
        });
        await opened.hangUp?.(username);
        expect(await panel.get(username)).toMatchObject({ usedBytes: 0, connectionId: null, online: null });
        await opened.use?.(username, GB);
        const second = await panel.get(username);
        expect(second).toMatchObject({ usedBytes: GB, connectionId: expect.any(String) });
        expect(second?.connectionId).not.toBe(first?.connectionId);
        expect(await listAll(panel)).toContainEqual(second);
      },
    );

    test('a reset followed by an update leaves a switched-off user off', async () => {
      const { wanted, username } = await created({ enabled: false });
      await panel.resetUsage(username);
      expect(await panel.update(wanted)).toMatchObject({ state: 'off', usedBytes: 0 });
    });

    testIf(abilities.newLink)('a revoke gives a new link and keeps a switched-off user off', async () => {
      const { username, user } = await created({ enabled: false });
      await setTimeout(subject.tickMs ?? 0);
      await panel.revoke(username);
      const after = await panel.get(username);
      expect(after).toMatchObject({
        state: 'off',
        identity: user.identity,
        subscriptionUrl: expect.stringMatching(/^https?:\/\//),
      });
      expect(after?.subscriptionUrl).not.toBe(user.subscriptionUrl);
    });

    testIf(abilities.newLink && subject.servesLinks)('a link works until it is revoked', async () => {
      const { wanted, username, user } = await created();
      await setTimeout(subject.tickMs ?? 0);
      await panel.update({ ...wanted, limitBytes: GB });
      expect(await opens(user.subscriptionUrl)).toBe(true);
      await panel.revoke(username);
      expect(await opens(user.subscriptionUrl)).toBe(false);
      expect(await opens((await panel.get(username))?.subscriptionUrl)).toBe(true);
    });

    test('a removed user is gone, and one made later under its name is told apart', async () => {
      const { wanted, username, user } = await created();
      await panel.remove(username);
      expect(await panel.get(username)).toBeNull();
      expect((await listAll(panel)).map((listed) => listed.username)).not.toContain(username);
      await setTimeout(subject.tickMs ?? 0);
      expect((await panel.create(wanted)).identity).not.toBe(user.identity);
    });

    test('a user that does not exist is null to get, fine to remove and missing to the rest', async () => {
      const wanted = fresh();
      expect(await panel.get(wanted.username)).toBeNull();
      await expect(panel.remove(wanted.username)).resolves.toBeUndefined();
      await expect(panel.update(wanted)).rejects.toMatchObject(failure('missing'));
      await expect(panel.resetUsage(wanted.username)).rejects.toMatchObject(failure('missing'));
      if (abilities.newLink)
        await expect(panel.revoke(wanted.username)).rejects.toMatchObject(failure('missing'));
    });

    test('a name with path characters never reaches another user', async () => {
      const { username } = await created();
      for (const name of [`${username}?x`, `${username}#x`, `${username}/`, `x/../${username}`, '..']) {
        expect(await panel.get(name)).toBeNull();
        await panel.remove(name);
      }
      expect(await panel.get(username)).toMatchObject({ state: 'on' });
    });

    test('pings and renames exactly when its kind says so', async () => {
      expect(typeof panel.ping === 'function').toBe(abilities.wanCheck === true);
      expect(typeof panel.rename === 'function').toBe(abilities.rename);
      if (!panel.rename) return;
      const { username, user } = await created();
      const { username: next } = fresh();
      await panel.rename(username, next);
      expect(await panel.get(username)).toBeNull();
      expect(await panel.get(next)).toMatchObject({
        username: next,
        identity: user.identity,
        note: user.note,
      });
      await expect(panel.rename(next, (await created()).username)).rejects.toMatchObject(failure('exists'));
    });
  });
}
