import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { commandLine } from '../support/command-line.ts';
import { needs } from '../support/needs.ts';

export { expect };

const chromium = needs('chromium', 'apt install chromium', [
  'chromium-browser',
  'google-chrome',
  'chrome',
  'msedge',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
]);

/** Collects what a page logs as an error or throws. */
export function watchErrors(page: Page, errors: string[] = []) {
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    // The browser logs every refused call, which the screens show and tests provoke.
    const isRefusal = message.location().url.includes('/api/v1/') && /status of 4\d\d/.test(message.text());
    if (message.type() === 'error' && !isRefusal)
      errors.push(`${message.text()} (${message.location().url})`);
  });
  return errors;
}

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true }).first();

export const row = (page: Page, text: string) =>
  page.getByRole('main').getByRole('row').filter({ hasText: text });

export async function openScreen(page: Page, name: string) {
  await page.getByRole('navigation').getByRole('link', { name }).click();
  await expect(page.getByRole('heading', { level: 1, name })).toBeVisible();
}

export async function chooseAction(page: Page, rowText: string, action: string) {
  await button(row(page, rowText), 'Actions').click();
  await page.getByRole('menuitem', { name: action }).click();
}

/** Fills the open dialog's fields by their labels. */
export async function fillDialog(page: Page, fields: Record<string, string>) {
  const dialog = page.getByRole('dialog');
  for (const [label, text] of Object.entries(fields)) {
    await dialog.getByLabel(new RegExp(`^${label}( \\*)?$`)).fill(text);
  }
  return dialog;
}

export async function submitDialog(page: Page, fields: Record<string, string> = {}) {
  const dialog = await fillDialog(page, fields);
  await dialog.locator('[type=submit]').click();
  await expect(dialog).toBeHidden();
}

export async function chooseReport(page: Page, name: string) {
  const picker = page.getByRole('combobox', { name: 'Report', exact: true });
  await picker.click();
  await page.getByRole('option', { name, exact: true }).click();
  await expect(picker).toHaveValue(name);
}

/** The file that a click on `control` saves. */
export async function savedBy(control: Locator) {
  const [download] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: String(bytes) };
}

/** The text of the journal, or of a report's CSV file for all time, as the Reports screen saves it. */
export async function exportFile(page: Page, name: string) {
  const isJournal = name === 'hledger journal';
  await page.evaluate("location.hash = '/reports?period=all'");
  if (!isJournal) await chooseReport(page, name);
  await button(page, 'Save as').click();
  const save = page.getByRole('menuitem', { name: isJournal ? name : 'CSV with commas' });
  return (await savedBy(save)).text;
}

/** For tests that need no browser. `cli` is the built command line on an empty folder. */
export const testWithCli = base.extend<{ cli: ReturnType<typeof commandLine> }>({
  async cli({}, use) {
    const folder = await mkdtemp(join(tmpdir(), 'tallywire-'));
    const cli = commandLine(folder, 'out/main/cli.cjs');
    await use(cli);
    await cli.stopAll();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});

/**
 * `app` is the page on first run, and `demo` the page on sample books. `cli.call` reaches the books that
 * `app` shows. An error in the console fails the test.
 */
export const test = testWithCli.extend<{ app: Page; demo: Page }>({
  launchOptions: [
    async ({}, use) => {
      base.skip(!chromium, 'Needs Chromium: apt install chromium');
      await use({ executablePath: chromium ?? undefined, args: ['--disable-gpu', '--disable-quic'] });
    },
    { scope: 'worker' },
  ],
  async page({ cli: _stoppedAfterThePage, page }, use) {
    const errors = watchErrors(page);
    await use(page);
    expect(errors, 'errors in the console').toEqual([]);
  },
  async app({ cli, page }, use) {
    await page.goto((await cli.serve()).link);
    await use(page);
  },
  async demo({ cli, page }, use) {
    await page.goto((await cli.inBrowser('demo')).link);
    await use(page);
  },
});
