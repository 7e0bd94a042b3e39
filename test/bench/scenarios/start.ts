// From starting the built app to figures on its dashboard, in a browser that is running but has nothing cached.
import type { Size } from '../books.ts';
import { median, report } from '../measure.ts';
import { chosenSize, dashboardFigures, launchBrowser, prepareBooks } from '../served.ts';

const ROUNDS = 7;
const TARGET = 1.5;

const prepare = async (size: Size) => ({
  books: await prepareBooks(size),
  listening: [] as number[],
  usable: [] as number[],
});
const [empty, full] = [await prepare('empty'), await prepare(chosenSize)];
const browser = await launchBrowser();

try {
  // The first round fills the system's file cache and the cache of compiled code, and does not count.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const side of [empty, full]) {
      const page = await browser.newPage();
      const start = performance.now();
      const server = await side.books.serve();
      const listening = performance.now() - start;
      await page.goto(server.link, { waitUntil: 'commit' });
      await dashboardFigures(page);
      if (round > 0) {
        side.usable.push(performance.now() - start);
        side.listening.push(listening);
      }
      await page.close();
      await server.stop();
    }
  }
  const times = ({ usable, listening }: typeof full) =>
    `${median(usable).toFixed(0)} ms (listening after ${median(listening).toFixed(0)} ms)`;
  const ratio = median(full.usable) / median(empty.usable);
  report({
    work: `Start to a usable dashboard at the ${chosenSize} size`,
    measured: times(full),
    beside: `empty books: ${times(empty)}`,
    result: `${ratio.toFixed(2)}x`,
    target: `within ${TARGET}x`,
    met: ratio <= TARGET,
  });
} finally {
  await browser.close();
  await Promise.all([empty.books.close(), full.books.close()]);
}
