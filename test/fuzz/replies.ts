import * as fc from 'fast-check';
import { threeXUi } from '../../main/panels/3x-ui/3x-ui.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { marzneshin } from '../../main/panels/marzneshin/marzneshin.ts';
import { mikrotik } from '../../main/panels/mikrotik/mikrotik.ts';
import { pasarguard } from '../../main/panels/pasarguard/pasarguard.ts';
import { XuiV2StandIn } from '../stand-ins/3x-ui-v2.ts';
import { XuiV3StandIn } from '../stand-ins/3x-ui-v3.ts';
import type { Answer } from '../stand-ins/faults.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { startMarzneshin } from '../stand-ins/marzneshin.ts';
import { startMikroTik } from '../stand-ins/mikrotik.ts';
import { startPasarGuard } from '../stand-ins/pasarguard.ts';
import type { StandInRequest } from '../stand-ins/stand-in.ts';
import { place } from './fuzz.ts';

export const pagedPanels = [
  { name: 'Marzban', kind: marzban, start: startMarzban },
  { name: 'Marzneshin', kind: marzneshin, start: startMarzneshin },
  { name: 'PasarGuard', kind: pasarguard, start: startPasarGuard },
];
export const panels = [
  ...pagedPanels,
  { name: '3x-ui 2', kind: threeXUi, start: (options) => new XuiV2StandIn(options).start() },
  { name: '3x-ui 3', kind: threeXUi, start: (options) => new XuiV3StandIn(options).start() },
  { name: 'MikroTik', kind: mikrotik, start: startMikroTik },
];

/** Passes each of the stand-in's answers through `change`, after it has acted. Gives the way to stop. */
export function intercept(server, change: (answer: Answer, request: StandInRequest) => Answer) {
  const answer = server.answer.bind(server);
  server.answer = (request) => change(answer(request), request);
  return () => delete server.answer;
}

const INFINITY = 'stands for 1e999';
const NUMBERS = [-1, -(2 ** 40), 0.5, 2 ** 30 + 0.25, 2 ** 53, 2 ** 63, 1e300, INFINITY];
const DIGITS = ['-1', '1.5', '1e9', '', '18446744073709551615', '9'.repeat(400)];
const DATES = ['', 'soon', '0000-00-00T00:00:00', '0001-01-01T00:00:00', '+275760-09-13T00:00:00Z'];
const TYPES = [undefined, null, true, 7, 'text', [[]], { odd: 1 }];
const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/** With these empty, a reply is 3x-ui's own way to say that there is nobody, and no reader could know better. */
const MAY_BE_EMPTY = new Set(['obj', 'clients', 'email']);

function wrongValues(value: unknown): unknown[] {
  if (typeof value === 'number') return NUMBERS;
  if (typeof value !== 'string') return [];
  return /^\d+$/.test(value) ? DIGITS : /^\d{4}-\d\d-\d\dT/.test(value) ? DATES : [];
}

/** Every way to get one value wrong. 3x-ui keeps JSON inside a string, which is opened too. */
function* variants(value: unknown, path = ''): Generator<{ path: string; isType: boolean; put; make }> {
  const mayBeEmpty = MAY_BE_EMPTY.has(path.split('.').at(-1)!);
  const types = TYPES.filter((put) => typeOf(put) !== typeOf(value) && (put || !mayBeEmpty));
  for (const put of types) yield { path, isType: true, put, make: () => put };
  for (const put of wrongValues(value)) yield { path, isType: false, put, make: () => put };
  if (typeof value === 'string' && value.startsWith('{')) {
    for (const inner of variants(JSON.parse(value), path))
      yield { ...inner, make: () => JSON.stringify(inner.make()) };
  }
  if (typeof value !== 'object' || value === null) return;
  for (const [key, child] of Object.entries(value)) {
    for (const inner of variants(child, `${path}.${key}`)) {
      const make = () => Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: inner.make() });
      yield { ...inner, make };
    }
  }
}

export const damages = fc.noBias(
  fc.record({
    reply: place,
    how: fc.constantFrom('value', 'value', 'value', 'value', 'type', 'type', 'type', 'cut', 'html'),
    at: place,
  }),
);
type Damage = { reply: number; how: string; at: number };

function mangle(answer: Answer, { how, at }: Damage): [Answer, string] {
  const pick = <Item>(items: Item[]) => items[at % items.length];
  if (how === 'html' || typeof answer.body !== 'object') {
    const status = pick([200, 400, 401, 403, 404, 409, 422, 500, 502]);
    return [{ status, body: '<html><h1>User not found</h1></html>' }, `became a page with status ${status}`];
  }
  if (how === 'cut') {
    const whole = JSON.stringify(answer.body);
    return [{ ...answer, body: whole.slice(0, at % whole.length) }, 'was cut short'];
  }
  const all = [...variants(answer.body)];
  const { path, put, make } = pick(all.filter(({ isType }) => isType === (how === 'type'))) ?? pick(all);
  const body = (JSON.stringify(make()) ?? '').replace(new RegExp(`\\\\?"${INFINITY}\\\\?"`), '1e999');
  return [{ ...answer, body }, `had ${JSON.stringify(put)} at ${path}`];
}

/**
 * Gives a function that mangles one reply while `work` runs, and says what it did.
 * The first work of each name runs unharmed and gives null, to learn how many replies there are to choose from.
 */
export function mangler(server) {
  const counts = new Map<string, number>();
  return async (name: string, damage: Damage, work: () => Promise<unknown>): Promise<string | null> => {
    const count = counts.get(name);
    let passed = 0;
    let story: string | null = null;
    const stop = intercept(server, (answer, { method, path }) => {
      if (passed++ !== (count && damage.reply % count)) return answer;
      const [mangled, what] = mangle(answer, damage);
      story = `The reply to ${method} ${path} ${what}`;
      return mangled;
    });
    try {
      await work();
    } catch (cause) {
      throw new Error(story ?? 'No reply was mangled', { cause });
    } finally {
      stop();
    }
    counts.set(name, count ?? passed);
    server.requests.length = 0;
    return story;
  };
}
