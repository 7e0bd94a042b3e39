import type { Page } from '@playwright/test';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import type { MarzbanStandIn } from '../stand-ins/marzban.ts';
import type { commandLine } from '../support/command-line.ts';
import { button, expect, fillDialog, openScreen } from './fixtures.ts';

export const seconds = (days: number) => (days * DAY) / 1000;
export const inDays = (days: number) => Math.floor(Date.now() / 1000) + seconds(days);
export const daysLeft = (expire: number | null) => Math.round(((expire ?? 0) * 1000 - Date.now()) / DAY);
const ordinary = {
  name: 'Ordinary',
  price: 1000,
  days: 30,
  trafficBytes: 50 * GB,
  resellerVisible: true,
  resellerPrice: 800,
};

/** Books with the panel, one plan, and the reseller Harbor Net. */
export async function openBooks(
  cli: ReturnType<typeof commandLine>,
  page: Page,
  panel: MarzbanStandIn,
  amount: number,
) {
  await cli.init();
  await page.goto((await cli.serve()).link);
  const [reseller, plan, added] = await Promise.all([
    cli.call('resellers.create', { username: 'harbor', name: 'Harbor Net', funding: { amount } }),
    cli.call('plans.create', ordinary),
    cli.call('panels.add', { kind: 'marzban', name: 'Frankfurt', ...panel.connection }),
    cli.call('settings.set', { key: 'config.price_per_extra_gb', value: 10 }),
  ]);
  return { resellerId: reseller.id, planId: plan.id, panelId: added.id };
}

/** The same with an order of `quantity` configs that the panel has created. */
export async function openWithOrder(
  ...[cli, page, panel, amount, quantity]: [...Parameters<typeof openBooks>, number]
) {
  const ids = await openBooks(cli, page, panel, amount);
  await cli.call('panels.assign', { panelId: ids.panelId, resellerId: ids.resellerId });
  const { id } = await cli.call('orders.create', { ...ids, quantity });
  await expect.poll(async () => (await cli.call('orders.get', { id })).status).toBe('complete');
  return { ...ids, name: (index: number) => `resell_${ids.resellerId}_order_${id}_${index}` };
}

export async function sync(page: Page) {
  await openScreen(page, 'Configs');
  const answered = page.waitForResponse('**/sync.run');
  await page.getByRole('button', { name: /^Sync (now|all)$/ }).click();
  await answered;
}

export async function choose(page: Page, field: string, option: string) {
  await page.getByRole('combobox', { name: field, exact: true }).click();
  await page.getByRole('option', { name: option }).click();
}

export async function startPlan(page: Page, name: string, days: string, gigabytes: string) {
  await button(page, 'Add plan').click();
  await fillDialog(page, {
    Name: name,
    'Retail price': '10',
    Duration: days,
    'Traffic limit': gigabytes,
    'Reseller price': '8',
  });
}

/** Gives the new config's name. */
export async function sell(page: Page, plan: string, terms: string) {
  await button(page, 'Sell a config').click();
  await choose(page, 'Plan', plan);
  await expect(page.getByRole('dialog')).toContainText(terms);
  await button(page, 'Sell for $8.00').click();
  const drawer = page.getByRole('dialog', { name: /^resell_/ });
  await expect(drawer.getByRole('img', { name: 'QR code' })).toBeVisible();
  const name = await drawer.getByRole('heading', { name: /^resell_/ }).innerText();
  await button(drawer, 'Close').click();
  return name;
}
