import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { useLimitsText } from '../../renderer/features/limits/wording.ts';

const worded = (word) => renderToStaticMarkup(createElement(() => word(useLimitsText())));

test.each([
  [{ expiresAt: null, firstUseDays: 90 }, '90 days from first use'],
  [{ expiresAt: null, firstUseDays: 1 }, '1 day from first use'],
  [{ expiresAt: null, firstUseDays: 7 / 24 }, '7 hours from first use'],
  [{ expiresAt: null, firstUseDays: 30.5 }, '30.5 days from first use'],
  [{ expiresAt: null, firstUseDays: null }, 'No expiry'],
  [{ expiresAt: '2026-03-21', firstUseDays: null }, 'on 2026-03-21'],
])('the term %j reads "%s"', (term, text) => {
  expect(worded(({ end }) => end(term, (at) => `on ${at}`))).toBe(text);
});

test.each([
  [{ trafficBytes: 20 * GB, resetEvery: 'month' }, '20 GB a month'],
  [{ trafficBytes: 20 * GB, resetEvery: null }, '20 GB'],
  [{ trafficBytes: null, resetEvery: 'week' }, 'Unlimited'],
])('the allowance %j reads "%s"', (limits, text) => {
  expect(worded(({ allowance }) => allowance(limits))).toBe(text);
});
