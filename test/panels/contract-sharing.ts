// The part of the contract that lets Tallywire share a panel: terms, schedules, and changing only what is given.
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY, MINUTE } from '../../contract/dates.ts';
import { resetPeriod } from '../../contract/panel-kinds.ts';
import type { RemoteUser, Term, UserChange } from '../../main/panels/adapter.ts';
import type { Bench, Subject } from './contract.ts';
import { THEIR_NOTE } from './other-author.ts';
import { failure, listAll, testIf } from './support.ts';

const unstarted = (days: number): Term => ({ expiresAt: null, firstUseMs: days * DAY });
const DATED: Term = { expiresAt: Date.UTC(2036, 2, 1), firstUseMs: null };
const NEVER: Term = { expiresAt: null, firstUseMs: null };
const stamp = (read?: RemoteUser | null) => read?.linkStamp ?? read?.subscriptionUrl;

export function testSharing(subject: Subject, bench: Bench): void {
  const { abilities } = subject;
  const { panel, use, created, fresh, settled, otherAuthor } = bench;
  const update = (username: string, change: Partial<UserChange> = {}) =>
    panel().update({ username, enabled: true, ...change });
  const listed = async (username: string) =>
    (await listAll(panel())).find((user) => user.username === username);

  async function expectThroughOffAndOn(username: string, expected: Partial<RemoteUser>) {
    expect(await update(username, { enabled: false })).toMatchObject({ ...expected, state: 'off' });
    expect(await panel().get(username)).toMatchObject({ ...expected, state: 'off' });
    expect(await update(username)).toMatchObject({ ...expected, state: 'on' });
    expect(await listed(username)).toMatchObject({ ...expected, state: 'on' });
  }

  test('a first-use term or a schedule that the kind lacks is refused, and changes nothing', async () => {
    const { username, user } = await created();
    const lacking = [
      ...(abilities.firstUse ? [] : [unstarted(30)]),
      ...(abilities.schedules ? [] : [{ resetEvery: 'week' as const }]),
    ];
    for (const fields of lacking) {
      const other = { ...fresh(), ...fields };
      await expect(panel().create(other)).rejects.toMatchObject(failure('refused'));
      expect(await panel().get(other.username)).toBeNull();
      await expect(update(username, { ...fields, enabled: false })).rejects.toMatchObject(failure('refused'));
    }
    const { state, expiresAt, resetEvery } = user;
    expect(await panel().get(username)).toMatchObject({ state, expiresAt, resetEvery, firstUseMs: null });
  });

  test('a change that gives only the switch leaves the limit and the expiry', async () => {
    const { username, wanted } = await created();
    const { limitBytes, expiresAt, marker: note } = wanted;
    await expectThroughOffAndOn(username, { limitBytes, expiresAt, note });
  });

  testIf(abilities.enforcesLimit)('a limit and an expiry are each changed without the other', async () => {
    const { username, wanted } = await created();
    expect(await update(username, { limitBytes: GB })).toMatchObject({
      limitBytes: GB,
      expiresAt: wanted.expiresAt,
    });
    expect(await update(username, DATED)).toMatchObject({ limitBytes: GB, ...DATED });
  });

  testIf(abilities.newLink)('a listing has the link, and tells when it was revoked', async () => {
    const { username, user } = await created();
    await setTimeout(subject.tickMs ?? 0);
    await update(username, { limitBytes: GB });
    const before = await listed(username);
    expect(before?.subscriptionUrl).toMatch(/^https?:\/\//);
    expect(stamp(before)).toBe(stamp(user));
    await panel().revoke(username);
    const after = stamp(await listed(username));
    expect(after).not.toBe(stamp(user));
    expect(after).toBe(stamp(await panel().get(username)));
  });

  if (abilities.firstUse) {
    test.for([true, false])(
      'a first-use term is created unstarted, and stays so (on: %s)',
      async (enabled) => {
        const { username, user } = await created({ ...unstarted(90), enabled });
        expect(user).toMatchObject({ ...unstarted(90), state: enabled ? 'on' : 'off' });
        expect(await update(username, { enabled, limitBytes: GB })).toMatchObject(unstarted(90));
        await expectThroughOffAndOn(username, unstarted(90));
        await panel().revoke(username);
        expect(await panel().get(username)).toMatchObject(unstarted(90));
      },
    );

    test.for([true, false])(
      'any term can become any other, and none is read as another (on: %s)',
      async (enabled) => {
        const { username } = await created(unstarted(90));
        for (const term of [unstarted(120), DATED, unstarted(30), NEVER, DATED, NEVER, unstarted(7)]) {
          expect(await update(username, { ...term, enabled })).toMatchObject({
            ...term,
            state: enabled ? 'on' : 'off',
          });
          await expectThroughOffAndOn(username, term);
        }
      },
    );

    test('an expired user can be given a first-use term', async () => {
      const { username } = await created({ expiresAt: Date.UTC(2020, 0, 1) });
      expect(await update(username, unstarted(30))).toMatchObject({ ...unstarted(30), state: 'on' });
    });

    test('an update puts back the first-use term that a reset may drop', async () => {
      const { username } = await created(unstarted(90));
      await panel().resetUsage(username);
      expect(await update(username, unstarted(90))).toMatchObject({ ...unstarted(90), state: 'on' });
    });

    testIf(subject.makesTraffic)('first use starts the term, and nothing later moves its date', async () => {
      const { username } = await created(unstarted(90));
      await use(username, GB);
      const { expiresAt } = await settled(username, { firstUseMs: null });
      expect(Math.abs(Date.now() + 90 * DAY - (expiresAt ?? 0))).toBeLessThan(5 * MINUTE);
      const started = { expiresAt, firstUseMs: null };
      expect(await update(username, { limitBytes: 9 * GB })).toMatchObject(started);
      await panel().resetUsage(username);
      await expectThroughOffAndOn(username, started);
    });

    testIf(subject.makesTraffic)(
      'a user that has connected before can be given a first-use term',
      async () => {
        const { username } = await created();
        await use(username, GB);
        await setTimeout(subject.tickMs ?? 0);
        expect(await update(username, unstarted(30))).toMatchObject(unstarted(30));
        await expectThroughOffAndOn(username, unstarted(30));
      },
    );
  }

  testIf(abilities.schedules === true)('a schedule is created, kept, changed and taken away', async () => {
    const { username, user } = await created({ resetEvery: 'month' });
    expect(user.resetEvery).toBe('month');
    await update(username, { limitBytes: GB, ...DATED });
    await panel().resetUsage(username);
    await expectThroughOffAndOn(username, { resetEvery: 'month' });
    for (const resetEvery of [...resetPeriod.options, null]) {
      expect(await update(username, { resetEvery })).toMatchObject({ resetEvery, limitBytes: GB, ...DATED });
    }
  });

  if (!subject.hasOtherAuthor) return;

  test.for([
    ['dated', DATED, { ...DATED, expiresAt: Date.UTC(2037, 2, 1) }],
    ...(abilities.firstUse ? [['unstarted', unstarted(90), unstarted(120)] as const] : []),
  ] as const)('no change touches what someone else set on a user that is %s', async ([, term, longer]) => {
    const [first] = await panel().services();
    const { username } = await created({ ...term, serviceIds: first ? [first.id] : null });
    await otherAuthor().customise(username);
    const theirs = await otherAuthor().foreignFields(username);
    expect(Object.values(theirs)).toContain(THEIR_NOTE);
    const schedule = abilities.schedules ? [{ resetEvery: 'week' as const }] : [];
    for (const change of [{}, { enabled: false }, {}, { limitBytes: 9 * GB }, longer, ...schedule]) {
      await update(username, change);
      expect(await otherAuthor().foreignFields(username), JSON.stringify(change)).toEqual(theirs);
    }
    await expect(update(username, { enabled: false, limitBytes: 0 })).rejects.toMatchObject(
      failure('refused'),
    );
    expect(await panel().get(username)).toMatchObject({ ...longer, state: 'on', note: THEIR_NOTE });
  });

  testIf(subject.hasNextPlans === true)('a next plan is read, and put back after a reset', async () => {
    const { username, user } = await created();
    expect(user.nextPlan).toBeUndefined();
    await otherAuthor().customise(username);
    const nextPlan = (await listed(username))?.nextPlan;
    expect(nextPlan).toContain(String(7 * GB));
    await panel().revoke(username);
    expect(await panel().get(username)).toMatchObject({ nextPlan });
    await panel().resetUsage(username);
    expect((await panel().get(username))?.nextPlan).toBeUndefined();
    expect(await update(username, { nextPlan })).toMatchObject({ nextPlan });
    // One that the user has by now is someone's later choice.
    const older = nextPlan?.replace(String(7 * GB), String(GB));
    expect(await update(username, { nextPlan: older, limitBytes: GB })).toMatchObject({ nextPlan });
  });
}
