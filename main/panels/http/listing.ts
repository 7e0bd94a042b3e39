import { phrase } from '../../../contract/phrases/phrase.ts';
import type { RemoteUser } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { MAX_BAD_USERS } from '../rows.ts';
import { PanelCrash } from './failures.ts';
import { type Page, readPages } from './pages.ts';

const PAST_THE_END = 1_000_000_000;

/** Null keeps the place of a user that cannot be read. */
type Row = RemoteUser | null;

/**
 * One broken row, such as an expiry stored in milliseconds, makes a panel answer 500 for any page that
 * holds it. Such a page is split until the row stands alone and is left out, so the rest still sync.
 * `read` is only given an offset that is a multiple of its limit, which suits panels that number their pages.
 */
export async function* listUsers(
  read: (offset: number, limit: number) => Promise<Page<Row>>,
  paging: { pageSize: number; concurrency: number },
): AsyncGenerator<RemoteUser[]> {
  let brokenUsers = 0;

  async function readUnlessBroken(offset: number, limit: number): Promise<Page<Row> | null> {
    try {
      return await read(offset, limit);
    } catch (error) {
      if (error instanceof PanelCrash) return null;
      throw error;
    }
  }

  async function salvage(offset: number, limit: number, total: number): Promise<Row[]> {
    if (limit === 1) {
      if (++brokenUsers <= MAX_BAD_USERS) return [null];
      throw new PanelError('faulted', phrase('panels.tooManyBadUsers', { most: MAX_BAD_USERS }));
    }
    const part = limit / ([2, 5].find((parts) => limit % parts === 0) ?? limit);
    const rows: Row[] = [];
    for (let from = offset; from < Math.min(offset + limit, total); from += part) {
      rows.push(...((await readUnlessBroken(from, part))?.items ?? (await salvage(from, part, total))));
    }
    return rows;
  }

  async function readPage(offset: number): Promise<Page<Row>> {
    const page = await readUnlessBroken(offset, paging.pageSize);
    if (page) return page;
    // An empty page holds no broken row: if it fails too, the whole panel is at fault.
    const { total } = await read(PAST_THE_END, 1);
    return { items: await salvage(offset, paging.pageSize, total), total };
  }

  for await (const rows of readPages(readPage, paging)) yield rows.filter((row) => row !== null);
}
