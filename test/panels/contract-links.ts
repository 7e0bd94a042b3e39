// The part of the contract that billing a linked reseller rests on: who owns a user, since when, and its traffic.
import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { MINUTE } from '../../contract/dates.ts';
import type { Bench, Subject } from './contract.ts';
import { failure, listAll, testIf } from './support.ts';

const newName = () => `twtest_${randomBytes(6).toString('hex')}`;

export function testLinks(subject: Subject, bench: Bench): void {
  const { abilities } = subject;
  const { panel, use, created, fresh, adminDesk } = bench;
  const listed = async (username: string) =>
    (await listAll(panel())).find((user) => user.username === username);
  const countOf = async (admin: string) =>
    (await panel().admins!())?.find(({ username }) => username === admin)?.usedBytes;

  async function newAdmin(): Promise<string> {
    const name = newName();
    await adminDesk().add(name);
    onTestFinished(() => adminDesk().remove(name));
    return name;
  }

  async function createdFor(admin: string): Promise<string> {
    const { username } = await created();
    await panel().handOver!(username, admin);
    return username;
  }

  test('has admins exactly when its kind says so', () => {
    const expected = abilities.admins ? 'function' : 'undefined';
    expect([typeof panel().admins, typeof panel().handOver]).toEqual([expected, expected]);
  });

  testIf(!abilities.lines)('a user tells when it was made, and no change moves that time', async () => {
    const { username, user } = await created();
    expect(Math.abs(Date.now() - (user.createdAt ?? 0))).toBeLessThan(5 * MINUTE);
    await panel().update({ username, enabled: false, limitBytes: GB });
    await panel().resetUsage(username);
    await panel().revoke(username);
    expect(await listed(username)).toMatchObject({ createdAt: user.createdAt });
  });

  testIf(abilities.linksByService === true)('a user tells which services it is on', async () => {
    const all = (await panel().services()).map(({ id }) => id);
    for (const serviceIds of [all, all.slice(-1)]) {
      const { username, user } = await created({ serviceIds });
      expect(user.serviceIds?.toSorted()).toEqual(serviceIds.toSorted());
      await panel().update({ username, enabled: false, limitBytes: GB });
      expect((await listed(username))?.serviceIds).toEqual(user.serviceIds);
    }
  });

  if (!abilities.admins) return;

  if (!subject.isSudo) {
    test('a login that is not sudo lists no admins, and hands a user only to itself', async () => {
      const { username, user } = await created();
      expect(await panel().admins!()).toBeNull();
      await panel().handOver!(username, user.admin!);
      await expect(panel().handOver!(username, newName())).rejects.toMatchObject(failure('refused', /sudo/));
      expect(await panel().get(username)).toMatchObject({ admin: user.admin });
    });
    return;
  }

  test('a user is handed over as it is, and a second time is harmless', async () => {
    const admin = await newAdmin();
    expect(await countOf(admin)).toBe(0);
    const { username, user } = await created();
    const { identity, createdAt, note, state, limitBytes, expiresAt } = user;
    for (let time = 0; time < 2; time++) {
      await panel().handOver!(username, admin);
      expect(await listed(username)).toMatchObject({
        admin,
        identity,
        createdAt,
        note,
        state,
        limitBytes,
        expiresAt,
      });
    }
  });

  test('a hand-over names the admin or the user that the panel lacks', async () => {
    const { username, user } = await created();
    const nobody = newName();
    await expect(panel().handOver!(username, nobody)).rejects.toMatchObject(
      failure('refused', new RegExp(`no admin named ${nobody}`)),
    );
    expect(await panel().get(username)).toMatchObject({ admin: user.admin });
    await expect(panel().handOver!(fresh().username, await newAdmin())).rejects.toMatchObject(
      failure('missing'),
    );
  });

  test('no change of ours takes a user back from its admin', async () => {
    const admin = await newAdmin();
    const username = await createdFor(admin);
    const unstarted = { expiresAt: null, firstUseMs: 60 * MINUTE };
    for (const change of [
      { enabled: false },
      {},
      { limitBytes: GB },
      unstarted,
      { resetEvery: 'week' as const },
    ]) {
      expect(await panel().update({ username, enabled: true, ...change })).toMatchObject({ admin });
    }
    await panel().resetUsage(username);
    await panel().revoke(username);
    expect(await listed(username)).toMatchObject({ admin });
  });

  testIf(subject.makesTraffic)("an admin's count outlives a reset and the user's deletion", async () => {
    const admin = await newAdmin();
    const username = await createdFor(admin);
    await use(username, 3 * GB);
    await panel().resetUsage(username);
    await use(username, GB + 1);
    expect(await countOf(admin)).toBe(4 * GB + 1);
    await panel().remove(username);
    expect(await countOf(admin)).toBe(4 * GB + 1);
  });

  testIf(subject.makesTraffic)('past traffic follows a user exactly when its kind says so', async () => {
    const [giver, receiver] = [await newAdmin(), await newAdmin()];
    const username = await createdFor(giver);
    await use(username, 3 * GB);
    await panel().resetUsage(username);
    await use(username, GB);
    await panel().handOver!(username, receiver);
    const moved = (await countOf(receiver))!;
    expect(moved).toBe({ lifetime: 4 * GB, used: GB, nothing: 0 }[subject.handsOverTraffic ?? 'nothing']);
    await panel().handOver!(username, receiver);
    await use(username, 7);
    expect([await countOf(giver), await countOf(receiver)]).toEqual([4 * GB - moved, moved + 7]);
  });
}
