import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeWindow } from '../../../main/shells/desktop/placement.ts';

const laptop = { x: 0, y: 30, width: 1440, height: 870 };
const monitor = { x: -1920, y: 0, width: 1920, height: 1080 };
const onMonitor = { x: -1500, y: 100, width: 1000, height: 700, maximised: true };

test('the first window is centred, and no larger than a small screen', () => {
  expect(placeWindow(undefined, laptop, [laptop])).toMatchObject({ x: 40, y: 35, width: 1360, height: 860 });
  const small = { x: 0, y: 0, width: 1024, height: 700 };
  expect(placeWindow(undefined, small, [small])).toEqual({ ...small, maximised: false });
});

test('a window returns to its place, or to the primary screen once its own is gone', () => {
  expect(placeWindow(onMonitor, laptop, [laptop, monitor])).toEqual(onMonitor);
  expect(placeWindow(onMonitor, laptop, [laptop])).toEqual({ ...onMonitor, x: 220, y: 115 });
});

const isOnScreen = ({ x, y, width, height }) =>
  [laptop, monitor].some(
    (area) =>
      x >= area.x && y >= area.y && x + width <= area.x + area.width && y + height <= area.y + area.height,
  );

test('wherever it was left, a window opens wholly on one screen', () => {
  const [place, size] = [fc.integer({ min: -5000, max: 5000 }), fc.integer({ min: 1, max: 5000 })];
  const saved = fc.record({ x: place, y: place, width: size, height: size, maximised: fc.boolean() });
  fc.assert(
    fc.property(saved, (left) => isOnScreen(placeWindow(left, laptop, [laptop, monitor]))),
    { seed: 1, numRuns: 1000 },
  );
});
