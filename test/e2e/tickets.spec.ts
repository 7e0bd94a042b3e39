import type { Page } from '@playwright/test';
import { button, chooseAction, expect, openScreen, row, submitDialog, test } from './fixtures.ts';

const markup = '<img src=x onerror=alert(1)>';

async function openOnPhone(page: Page, name: string) {
  await button(page, 'Menu').click();
  await openScreen(page, name);
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('a reseller on a phone asks for credit and help, and the operator answers', async ({ demo: page }) => {
  await openScreen(page, 'Resellers');
  await chooseAction(page, 'Harbor Net', 'Act as this reseller');
  await page.setViewportSize({ width: 390, height: 780 });

  await button(page, 'Request a top-up').click();
  await submitDialog(page, { Amount: '251', 'Note or payment reference': 'Slip 88123' });
  await openOnPhone(page, 'Tickets');
  await button(page, 'New ticket').click();
  await submitDialog(page, { Subject: markup, Message: markup });
  await expect(page.getByRole('article')).toContainText(markup);

  for (const name of ['Top-up requests', 'Tickets', 'Plans', 'Configs', 'Resellers', 'Ledger']) {
    await openOnPhone(page, name);
    await expect(page.locator('tbody tr').first()).toBeVisible();
    const scrollsSideways = `[...document.querySelectorAll('main, .table-frame')]
      .some((box) => box.scrollWidth > box.clientWidth)`;
    await expect.poll(() => page.evaluate(scrollsSideways), name).toBe(false);
  }

  await page.setViewportSize({ width: 1024, height: 700 });
  await button(page, 'Stop acting').click();
  await expect(page.getByRole('navigation').getByRole('link', { name: 'Settings' })).toBeInViewport({
    ratio: 1,
  });
  await page.getByRole('link', { name: /top-up requests? waits? for you/ }).click();
  await button(row(page, 'Slip 88123'), 'Approve').click();
  await submitDialog(page);
  await openScreen(page, 'Ledger');
  await expect(row(page, 'Slip 88123')).toContainText('+$251.00');

  await openScreen(page, 'Dashboard');
  await page.getByRole('link', { name: markup }).click();
  await page.getByLabel('Reply').fill('Mended.');
  await button(page, 'Send reply').click();
  await expect(page.getByRole('article').last()).toContainText('Mended.');
  await expect(page.getByText('Answered', { exact: true })).toBeVisible();

  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('textbox').fill('permission');
  await button(page, 'Permission groups').click();
  await expect(page.getByRole('heading', { level: 1, name: 'Permission groups' })).toBeVisible();
});
