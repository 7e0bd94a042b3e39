import { chromium, type Page } from '@playwright/test';
import { commandLine } from '../support/command-line.ts';
import { needs } from '../support/needs.ts';
import { booksEnvironment, copyBooks, openBooks, sizes, type Size } from './books.ts';
import { startPanel } from './panel.ts';

/** The large size, unless the scenario is run alone with another as its argument. */
export const chosenSize = (Object.keys(sizes) as Size[]).find((size) => size === process.argv[2]) ?? 'large';

/** Books of their own, with a stand-in for their panel. `serve` starts the built app on them. */
export async function prepareBooks(size: Size) {
  const folder = await copyBooks(size);
  const panel = sizes[size] && (await startPanel(folder, { roundTripMs: 50 }));
  const books = await openBooks(folder);
  if (panel) await books.call('panels.update', { id: 1, ...panel.connection });
  const { key } = await books.call('keys.create', { name: 'Benchmark' });
  await books.close();
  const cli = commandLine(folder, 'out/main/cli.cjs');

  async function serve() {
    const server = await cli.serve(booksEnvironment);
    const headers = { authorization: `Bearer ${key}` };
    async function request(path: string, body?: object) {
      const init = body && { method: 'POST', body: JSON.stringify(body) };
      const response = await fetch(server.address + path, { headers, ...init });
      if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
      return response;
    }
    const call = async (method: string, input = {}) => (await request(`/api/v1/${method}`, input)).json();
    return { ...server, request, call };
  }
  return { folder, panel, serve, close: () => Promise.all([cli.stopAll(), panel?.close()]) };
}

export function launchBrowser() {
  const executablePath = needs('chromium', 'apt install chromium', ['chromium-browser', 'google-chrome']);
  if (!executablePath) throw new Error('This scenario needs Chromium: apt install chromium');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

export async function dashboardFigures(page: Page): Promise<void> {
  await page.waitForFunction(() => /\d/.test(document.querySelector('.stat-value')?.textContent ?? ''));
}
