import { afterEach, expect, test, vi } from 'vitest';
import { coreMethods } from '../../contract/methods.ts';
import { handlersOf } from '../../main/app/features.ts';
import { Scheduler } from '../../main/app/scheduler.ts';
import { silentLog } from '../../main/platform/log.ts';
import { openTestApp } from '../support/app.ts';

afterEach(() => void vi.useRealTimers());

const timer = (name, everyMs, more = {}) => ({ name, everyMs, tick: vi.fn(async () => {}), ...more });

test('the features handle exactly the methods of the contract', async () => {
  const { core } = await openTestApp();
  expect(Object.keys(core.handlers).toSorted()).toEqual(Object.keys(coreMethods).toSorted());
});

test('a method or a timer that is registered twice throws, by name', () => {
  const feature = { handlers: { 'books.period': async () => ({ closedThrough: null }) } };
  expect(() => handlersOf([feature, feature])).toThrow('Two features handle books.period.');

  const scheduler = new Scheduler(silentLog);
  scheduler.add(timer('sync', 1000));
  expect(() => scheduler.add(timer('sync', 5000))).toThrow('Two timers are named "sync".');
});

test('timers keep their own pace, whatever another does, until they are stopped', async () => {
  vi.useFakeTimers();
  const error = vi.fn();
  const scheduler = new Scheduler({ ...silentLog, error });
  const timers = [
    timer('steady', 1000),
    timer('stuck', 2000, { tick: vi.fn(() => new Promise(() => {})) }),
    timer('broken', 3000, { tick: vi.fn(() => Promise.reject(new Error('Sample fault'))) }),
  ];
  for (const each of timers) scheduler.add(each);

  scheduler.start();
  await vi.advanceTimersByTimeAsync(6000);
  scheduler.stop();
  await vi.advanceTimersByTimeAsync(6000);
  expect(timers.map(({ tick }) => tick.mock.calls.length)).toEqual([6, 3, 2]);
  expect(error.mock.calls.map(([details]) => details.timer)).toEqual(['broken', 'broken']);
});

test('waking reaches only a running scheduler', () => {
  const scheduler = new Scheduler(silentLog);
  const wake = vi.fn(async () => {});
  scheduler.add(timer('sync', 5000, { wake }));
  scheduler.wake();
  expect(wake).not.toHaveBeenCalled();
  scheduler.start();
  scheduler.wake();
  scheduler.stop();
  expect(wake).toHaveBeenCalledOnce();
});
