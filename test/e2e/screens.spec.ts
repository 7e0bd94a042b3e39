import { readFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './fixtures.ts';

const paths = [...readFileSync('renderer/shells/app/screens.ts', 'utf8').matchAll(/path: '(.+?)'/g)].map(
  ([, path]) => path!,
);

const preferences = {
  en: { language: 'en', calendar: 'gregory', digits: 'latn' },
  fa: { language: 'fa', calendar: 'persian', digits: 'arabext' },
};
const viewports = { laptop: { width: 1024, height: 700 }, phone: { width: 390, height: 844 } };

const everyView = (['demo', 'empty'] as const).flatMap((books) =>
  (['en', 'fa'] as const).flatMap((language) =>
    (['light', 'dark'] as const).flatMap((theme) =>
      (['laptop', 'phone'] as const).map((size) => ({ books, language, theme, size })),
    ),
  ),
);
// Between them these two have each language, theme and size.
const usualViews = [
  { books: 'demo', language: 'en', theme: 'light', size: 'laptop' },
  { books: 'demo', language: 'fa', theme: 'dark', size: 'phone' },
] as const;

async function faultsOf(page: Page) {
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await expect(page.locator('.mantine-Loader-root, .mantine-Skeleton-root, [aria-busy=true]')).toHaveCount(0);
  // Loading axe into the page again for each screen takes longer than checking it.
  const axeSource = (await page.evaluate("'axe' in window")) ? ';' : undefined;
  const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
  const faults = (await axe.analyze()).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
  const isTooWide = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
  return isTooWide ? [...faults, 'the page scrolls sideways'] : faults;
}

test.describe.configure({ mode: 'parallel', timeout: 400_000 });

for (const { books, language, theme, size } of process.env.TALLYWIRE_SLOW_TESTS ? everyView : usualViews) {
  test(`no screen has a serious fault: ${books} books, ${language}, ${theme}, ${size}`, async ({
    cli,
    page,
  }) => {
    await page.setViewportSize(viewports[size]);
    await page.emulateMedia({ colorScheme: theme, reducedMotion: 'reduce' });
    await page.addInitScript(
      `localStorage.setItem('tallywire.preferences', '${JSON.stringify(preferences[language])}')`,
    );
    if (books === 'empty') await cli.init();
    await page.goto((await (books === 'empty' ? cli.serve() : cli.inBrowser('demo'))).link);
    await expect(page.locator('html')).toHaveAttribute('lang', language);

    const faults: string[] = [];
    const shown = paths.filter((path) => books === 'demo' || !path.includes(':id'));
    expect(shown.length).toBeGreaterThan(20);
    for (const path of shown) {
      const last = await page.getByRole('heading', { level: 1 }).elementHandle();
      await page.evaluate(`location.hash = '${path.replace(':id', '1')}'`);
      if (path !== '/') await last?.waitForElementState('hidden');
      const tabs = page.getByRole('main').getByRole('tab');
      for (let tab = 0; tab === 0 || tab < (await tabs.count()); tab++) {
        if (tab > 0) await tabs.nth(tab).click();
        faults.push(...(await faultsOf(page)).map((fault) => `${path}, tab ${tab + 1}: ${fault}`));
      }
    }
    expect(faults).toEqual([]);
  });
}
