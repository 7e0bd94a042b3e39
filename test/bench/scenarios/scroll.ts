// Frame times while the two longest screens scroll in Chromium without a graphics card, and what the first screen loads.
import { median, percentile, report, timed } from '../measure.ts';
import { chosenSize, dashboardFigures, launchBrowser, prepareBooks } from '../served.ts';

const FRAMES = 120;
const FRAME_MS = 1000 / 60;

const books = await prepareBooks(chosenSize);
const server = await books.serve();
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });

const browserSession = await browser.newBrowserCDPSession();

/** Of all the browser's processes, drawing included. Unlike a frame's time, other programs do not add to it. */
async function browserCpuMs() {
  const { processInfo } = await browserSession.send('SystemInfo.getProcessInfo');
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime * 1000, 0);
}

/** Moves the rows by `step` pixels in each frame, turning round at the ends. */
function scroll(step: number) {
  return page.evaluate(
    async ([frames, pixels]) => {
      let frame = document.querySelector('main tbody')!;
      while (getComputedStyle(frame).overflowY !== 'auto' || frame.scrollHeight <= frame.clientHeight)
        frame = frame.parentElement!;
      const gaps: number[] = [];
      let [rows, direction, last] = [0, 1, await new Promise(requestAnimationFrame)];
      while (gaps.length < frames) {
        const next = frame.scrollTop + direction * pixels;
        if (next < 0 || next > frame.scrollHeight - frame.clientHeight) direction = -direction;
        frame.scrollTop += direction * pixels;
        const now = await new Promise(requestAnimationFrame);
        gaps.push(now - last);
        last = now;
        rows = Math.max(rows, frame.querySelectorAll('tbody tr').length);
      }
      return { gaps, rows };
    },
    [FRAMES, step] as const,
  );
}

async function measureScreen(name: string, method: string) {
  let requests = 0;
  page.on('request', (request) => (requests += Number(request.url().endsWith(method))));
  const opening = await timed(async () => {
    await page.evaluate((hash) => (location.hash = hash), `/${name}`);
    await page.waitForFunction(
      (title) =>
        document.querySelector('h1')?.textContent.toLowerCase() === title &&
        document.querySelector('main tr[data-openable]'),
      name,
    );
  });
  report({
    work: `Opening ${name}`,
    measured: `${opening.toFixed(0)} ms`,
    result: `${requests} x ${method}`,
  });
  for (const step of [20, 100]) {
    const cpuBefore = await browserCpuMs();
    const { gaps, rows } = await scroll(step);
    const cpu = ((await browserCpuMs()) - cpuBefore) / FRAMES;
    const late = gaps.filter((gap) => gap > 1.5 * FRAME_MS).length;
    report({
      work: `Scrolling ${name} by ${step} px a frame`,
      measured: `median frame ${median(gaps).toFixed(1)} ms, p95 ${percentile(gaps, 0.95).toFixed(1)} ms`,
      result: `${late} of ${FRAMES} frames late, ${cpu.toFixed(1)} ms of CPU a frame, at most ${rows} rows in the page`,
    });
  }
}

/** From each key's event to the first task after the next paint. */
async function measureSearch(text: string) {
  const box = page.getByRole('main').getByRole('searchbox');
  const waits = await box.evaluateHandle((input) => {
    const found: number[] = [];
    input.addEventListener('input', ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => found.push(performance.now() - timeStamp))),
    );
    return found;
  });
  await box.pressSequentially(text, { delay: 150 });
  await page.waitForFunction(([found, keys]) => found.length === keys, [waits, text.length] as const);
  const found = await waits.jsonValue();
  report({
    work: 'A key typed into the search of the tree',
    measured: `median ${median(found).toFixed(0)} ms, slowest ${percentile(found, 1).toFixed(0)} ms`,
  });
}

try {
  await server.call('backups.configure', { everyHours: 0 });
  await server.call('sync.run');
  await page.goto(server.link);
  await dashboardFigures(page);
  await page.locator('.recharts-surface').first().waitFor();
  const scripts = await page.evaluate(() =>
    (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
      .filter(({ name }) => name.endsWith('.js'))
      .map(({ name, decodedBodySize }) => ({ isChart: name.includes('Chart'), bytes: decodedBodySize })),
  );
  const kilobytes = (isChart: boolean) =>
    Math.round(scripts.reduce((sum, each) => sum + (each.isChart === isChart ? each.bytes : 0), 0) / 1000);
  report({
    work: 'Script loaded for the dashboard',
    measured: `${kilobytes(false)} kB`,
    result: `then ${kilobytes(true)} kB for its chart`,
  });
  await measureScreen('resellers', 'resellers.list');
  await measureSearch('harbor sample 1');
  await measureScreen('configs', 'configs.list');
} finally {
  await browser.close();
  await books.close();
}
